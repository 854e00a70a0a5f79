import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";
import { afterAll, beforeAll } from "vitest";

/** The waits between attempts would only slow a file's tests down. `vi.mock` would miss modules that are loaded already. */
export function shortenWaits() {
  const { setTimeout } = timers;
  function use(sleep) {
    timers.setTimeout = sleep;
    syncBuiltinESMExports();
  }
  beforeAll(() => use((_ms, ...rest) => setTimeout(4, ...rest)));
  afterAll(() => use(setTimeout));
}
