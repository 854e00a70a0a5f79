import { describe, expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { BOSS, startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";

describe("changes", () => {
  test.each([
    ["checkin 2027", "Save", { p3output: "4" }],
    ["restore 1", "Restore", {}],
    ["forget Cy", "Erase", {}],
  ])("the button under %s acts once on a double click", async (text, label, values) => {
    const { ok, press, store } = startBot(exactLab());
    await ok("set novice 5");
    const shown = await ok(text);
    await Promise.all([1, 2].map(() => press(shown, label, BOSS, { values })));
    expect((await store.read()).audit).toHaveLength(2);
  });

  test("a correction keeps the figures that it does not name", async () => {
    const { ok } = startBot(emptyState(), { confirms: false });
    await ok("record Zed 2026 output 2 phd 1");
    expect((await ok("record zed 2026 phd 3")).data).toEqual({
      person: "Zed",
      period: "2026",
      output: 2,
      resources: { phd: 3 },
      warnings: [],
    });
  });

  test("records that arrive together all land, and a new person is made once", async () => {
    const { ok } = startBot(emptyState(), { confirms: false });
    await Promise.all(Array.from({ length: 200 }, (_, step) => ok(`record Zed ${1800 + step} output ${step} phd 1`)));
    expect([(await ok("history")).data.rows.length, (await ok("team")).data.people.length]).toEqual([200, 1]);
  });

  test.each([
    ["person Ada start 2020", "row for 2015"],
    ["person Ada leave 2020", "still here in 2026"],
    ["person Ada rename ben", "taken"],
    ["person add ADA", "taken"],
    ["resource add age", "protected"],
    ["resource phd rename output", "means something else"],
    ["spillover Ada to Ada", "two different"],
    ["set timezone Mars/Olympus", "Mars/Olympus"],
    ["manager remove <@UBOSS>", "ALLOT_MANAGERS"],
  ])("%s is refused, and changes nothing", async (text, cause) => {
    const { say, store } = startBot(exactLab());
    const before = await store.read();
    expect((await say(text, BOSS)).error.message).toContain(cause);
    expect(await store.read()).toEqual(before);
  });

  test("forget asks first, then leaves no trace and refits those who leaned on them", async () => {
    const { ok, press, store } = startBot();
    await ok("accept 10 phd, keep Eva at 1");
    const before = (await ok("forecast Hana")).data.expected;
    const question = await ok("forget Eva");
    expect(JSON.stringify(await store.read())).toContain("Eva");
    await press(question, "Erase");
    expect(JSON.stringify(await store.read())).not.toContain("Eva");
    expect((await ok("forecast Hana")).data.expected).not.toBe(before);
  });

  test("the audit log says who changed, accepted and posted what", async () => {
    const { ok } = startBot(exactLab());
    for (const text of ["record Ada 2026 output 1", "accept 4 phd", "post 4 phd in #planning"]) await ok(text);
    expect((await ok("audit")).data.entries).toMatchObject([
      { by: "boss@lab.example", action: "recorded a row for 2026", people: ["Ada"] },
      { action: "accepted a plan for 2027" },
      { action: "posted a plan for 2027 in #planning" },
    ]);
  });
});

test.each([
  "person Ben rename Robert no wait",
  "person Ben unit is wrong",
  "person Ben unit Red or Blue",
  "person add nobody",
])("“%s” may hold a remark, so it waits for a yes", async (text) => {
  const { say, store } = startBot(exactLab());
  const before = await store.read();
  await say(text);
  expect(await store.read()).toBe(before);
});
