import { describe, expect, test } from "vitest";
import { by, withRow } from "../../store/edits.js";
import { staff, startBot } from "../../support/bot.js";

const COLLEAGUE = staff("UOTHER1");

async function start(...commands: string[]) {
  const bot = startBot();
  for (const command of ["manager add UOTHER1", ...commands]) await bot.ok(command);
  const output = async () => (await bot.store.read()).team.rows.find(({ output }) => output === 77)?.output;
  return { ...bot, output };
}

describe("undo", () => {
  test("reverses at once what the asker has just done", async () => {
    const { ok, output } = await start("record Alice 2025 output 77");
    expect((await ok("undo")).kind).toBe("undo");
    expect(await output()).toBeUndefined();
  });

  test.each([
    ["a colleague's change", async () => COLLEAGUE],
    ["an old change", async ({ clock }) => void Object.assign(clock, { now: new Date("2026-12-21T12:00:00Z") })],
    ["a change from before the plan under discussion", async ({ ok }) => void (await ok("allocate 3 phd"))],
    ["the change before the one just undone", async ({ ok }) => void [await ok("set novice 3"), await ok("undo")]],
  ])("shows %s and waits", async (_, prepare) => {
    const bot = await start("record Alice 2025 output 77");
    const asker = await prepare(bot);
    const question = await bot.ok("undo", asker);
    expect([question.kind, await bot.output()]).toEqual(["confirmation", 77]);
    expect(question.text).toMatch(/2025\?[\s\S]*Alice/);
    await bot.press(question, "Undo", asker);
    expect(await bot.output()).toBeUndefined();
  });

  test("reverses only the change that it showed", async () => {
    const { ok, press, output } = await start("set novice 3");
    const question = await ok("undo", COLLEAGUE);
    await ok("record Alice 2025 output 77");
    expect((await press(question, "Undo", COLLEAGUE)).error.code).toBe("out_of_date");
    expect(await output()).toBe(77);
  });

  test("does not pass over a later change to the same row", async () => {
    const { store } = await start();
    const change = (units, output) =>
      store.change((state) => ({
        state: withRow(state, "Alice", 2025, output),
        change: { by, units, action: "recorded", people: [] },
      }));
    await change(["North"], 76);
    await change([], 77);
    await expect(store.undo(by, ({ units }) => units.length > 0)).rejects.toThrow("somebody else has changed");
  });

  test("asks nothing of a script", async () => {
    const { ok } = startBot(undefined, { confirms: false });
    for (const command of ["set novice 3", "set novice 4", "undo"]) await ok(command);
    expect((await ok("undo")).kind).toBe("undo");
  });
});

test.each(["undo", "restore 2 confirm"])("%s gives no removed manager their rights back unasked", async (command) => {
  const { ok, store } = await start("manager remove UOTHER1");
  expect((await ok(command)).text).toContain("rights back to UOTHER1");
  expect((await store.read()).managers).toEqual([]);
});

test.each(["forget Alice", "forget Alise confirm", "restore 2"])("%s waits for a yes", async (command) => {
  const { say, store } = await start();
  const before = await store.read();
  await say(command);
  expect(await store.read()).toBe(before);
});
