import { setTimeout as sleep } from "node:timers/promises";
import { AllotError } from "../errors.js";
import { faultFields, type Log } from "../log.js";
import type { Store } from "../store/store.js";

const INTERVAL_MS = 60_000;
/** A database that has vanished keeps a query waiting for longer than a load balancer waits. */
const PATIENCE_MS = 5000;

export interface StoreWatch {
  healthy(): Promise<boolean>;
  stop(): void;
}

/** Checks the store when asked and every minute, logs each change in its health, and deletes what has expired. */
export function watchStore(store: Store, log: Log): StoreWatch {
  let wasHealthy = true;
  let underWay: Promise<boolean> | undefined;

  async function check(): Promise<boolean> {
    try {
      await store.check();
      if (!wasHealthy) log.info({}, "the store works again");
      wasHealthy = true;
    } catch (error) {
      // The store's own errors quote nothing that it holds.
      const fields = error instanceof AllotError ? { code: error.code, advice: error.message } : faultFields(error);
      if (wasHealthy) log.error(fields, "the store cannot be used");
      wasHealthy = false;
    }
    underWay = undefined;
    return wasHealthy;
  }

  function healthy(): Promise<boolean> {
    underWay ??= check();
    return Promise.race([underWay, sleep(PATIENCE_MS, false, { ref: false })]);
  }

  // Sweeping may make room, so it goes first. If it fails, the check says why.
  const tend = (): Promise<boolean> => store.expiring.sweep().then(healthy, healthy);
  const timer = setInterval(tend, INTERVAL_MS).unref();
  void tend();
  return { healthy, stop: () => clearInterval(timer) };
}
