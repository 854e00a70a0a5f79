import { describe, expect, test } from "vitest";
import { emptyState } from "../../src/store/state.js";
import { staff, startBot } from "../support/bot.js";
import { exactLab } from "../support/exact-lab.js";

describe("limits and faults", () => {
  test("too many requests are refused for that user and that minute only", async () => {
    const { say, clock } = startBot(exactLab());
    for (let count = 0; count < 300; count++) await say("team");
    expect([(await say("team")).error.code, (await say("help", staff("U2"))).ok]).toEqual(["too_fast", true]);
    clock.now = new Date(clock.now.getTime() + 60_000);
    expect((await say("team")).ok).toBe(true);
  });

  test.each([5000, 2_000_000])("a message of %i characters is refused", async (length) => {
    expect((await startBot().say(`forecast ${"a".repeat(length)}`)).error.code).toBe("too_large");
  });

  test("an unexpected fault reaches neither the user nor the log in its own words", async () => {
    const { say, logged } = startBot(exactLab(), { analyst: { ask: () => Promise.reject(new Error("Ada has 3.14")) } });
    const answer = await say("forecast Ada");
    expect(answer.error.code).toBe("internal");
    expect(logged.map(({ level }) => level)).toContain("error");
    expect(JSON.stringify([answer, logged])).not.toMatch(/Ada|3\.14/);
  });

  test("the demo can be looked at from an empty store, and never changes it", async () => {
    const { ok, press, say, store } = startBot(emptyState());
    const tour = await press(await ok("help"), "See the demo lab");
    expect([tour.text.includes("simulated"), tour.data.allocation.length]).toEqual([true, 8]);
    expect((await say("demo accept 10 phd")).error.code).toBe("not_allowed");
    expect(await store.read()).toEqual(emptyState());
  });
});
