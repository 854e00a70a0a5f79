import { LRUCache } from "lru-cache";
import type { Log } from "../../log.js";
import { failureFields } from "./faults.js";

/** Slack's last retry comes after about six minutes. */
const RETRY_WINDOW_MS = 30 * 60_000;
const REMEMBERED_LIMIT = 20_000;
const STOP_LIMIT_MS = 8000;

/** What goes on after an event has been acknowledged. */
export interface Work {
  /** Starts the task unless one with this key has already been started. A failure is logged. */
  once(key: string, task: () => Promise<void>): void;
  finish(): Promise<void>;
}

export function createWork(platform: string, log: Log): Work {
  const started = new LRUCache<string, true>({ ttl: RETRY_WINDOW_MS, max: REMEMBERED_LIMIT });
  const running = new Set<Promise<void>>();
  return {
    once(key, task): void {
      if (started.get(key)) return;
      started.set(key, true);
      const run: Promise<void> = Promise.resolve()
        .then(task)
        .catch((error) => log.error({ platform, ...failureFields(error) }, "An event went unanswered"))
        .finally(() => running.delete(run));
      running.add(run);
    },
    async finish(): Promise<void> {
      await within(STOP_LIMIT_MS, Promise.all(running));
      if (running.size > 0) log.warn({ platform, unfinished: running.size }, "Stopped with work under way");
    },
  };
}

/** Undefined if the time runs out first. */
export async function within<Result>(limitMs: number, task: Promise<Result>): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), limitMs);
  });
  try {
    return await Promise.race([task, late]);
  } finally {
    clearTimeout(timer);
  }
}
