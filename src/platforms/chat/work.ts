import type { Log } from "../../log.js";
import { failureFields } from "./faults.js";

const STOP_LIMIT_MS = 8000;

/** What goes on after an event has been acknowledged. The store, not this, remembers which events were answered. */
export interface Work {
  /** Starts the task unless one with this key is running. A failure is logged. */
  start(key: string, task: () => Promise<unknown>): void;
  finish(): Promise<void>;
}

export function createWork(platform: string, log: Log): Work {
  const running = new Map<string, Promise<unknown>>();
  return {
    start(key, task): void {
      if (running.has(key)) return;
      const run = Promise.resolve()
        .then(task)
        .catch((error) => log.error({ platform, ...failureFields(error) }, "An event went unanswered"))
        .finally(() => running.delete(key));
      running.set(key, run);
    },
    async finish(): Promise<void> {
      await within(STOP_LIMIT_MS, Promise.all(running.values()));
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
