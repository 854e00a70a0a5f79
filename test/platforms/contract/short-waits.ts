import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";
import { afterAll, beforeAll } from "vitest";

/** The waits between attempts would only slow a file's tests down. `vi.mock` would miss modules that are loaded already. */
export function shortenWaits() {
  const [sleep, later] = [timers.setTimeout, globalThis.setTimeout];
  /** In milliseconds, as they were asked for. */
  const waits: number[] = [];
  function use(promised, called) {
    timers.setTimeout = promised;
    globalThis.setTimeout = called;
    syncBuiltinESMExports();
  }
  const isBackoff = (ms) => ms >= 250 && new Error().stack.split("\n")[3].includes("p-retry");
  beforeAll(() =>
    use(
      (ms, ...rest) => (ms <= 4 || waits.push(ms)) && sleep(4, ...rest),
      (run, ms, ...rest) => later(run, isBackoff(ms) ? 4 : ms, ...rest),
    ),
  );
  afterAll(() => use(sleep, later));
  return waits;
}
