import { describe, expect, test } from "vitest";
import { emptyState } from "../../src/store/state.js";
import { BOSS, staff, startBot } from "../support/bot.js";
import { exactLab, TRUTH, truth } from "../support/exact-lab.js";

const FILE = "person,period,output,phd\nZed,2026,2,1\nAmy,2026,,0\nZed,2025,1,\n";
const ROWS = [
  { person: "Zed", period: "2025", output: 1, resources: {} },
  { person: "Amy", period: "2026", output: null, resources: { phd: 0 } },
  { person: "Zed", period: "2026", output: 2, resources: { phd: 1 } },
];

describe("forecasts", () => {
  test("follow the known truth for every amount up to the cap", async () => {
    const { ok } = startBot(exactLab());
    await ok("resource phd cap 4");
    const { data } = await ok("forecast Ada with 2 phd in 2030");
    expect(data).toMatchObject({
      person: "Ada",
      period: "2030",
      novice: false,
      expected: expect.closeTo(truth(0, 2, 2030), 4),
    });
    expect(data.byAmount).toEqual(
      [0, 1, 2, 3, 4].map((amount) => ({ amount, expected: expect.closeTo(truth(0, amount, 2030), 4) })),
    );
  });

  test("for a hire who starts later are for their first period", async () => {
    const { ok } = startBot();
    await ok("person add Eli start 2030");
    expect((await ok("forecast Eli")).data).toMatchObject({
      period: "2030",
      expected: expect.toSatisfy((value) => value > 0),
    });
  });

  test("reach past the last year that can be recorded", async () => {
    const { ok, say } = startBot(emptyState());
    await ok("record Zed 2999 output 1 phd 1");
    expect([(await ok("forecast Zed")).data.period, (await ok("allocate 1 phd")).data.period]).toEqual([
      "3000",
      "3000",
    ]);
    expect((await say("record Zed next year output 1")).error.code).toBe("bad_value");
  });

  test("model gives back Eq. 14's parameters", async () => {
    const { parameters, observations } = (await startBot(exactLab()).ok("model Cy")).data;
    const values = Object.fromEntries(
      Object.entries(parameters).map(([name, { value }]) => [name, Number(value.toFixed(3))]),
    );
    expect([observations, values]).toEqual([12, { alpha: TRUTH[2].alone, beta1: TRUTH[2].slope, beta2: 0.5 }]);
  });

  test("a hire weighs all colleagues alike, until a row tells them apart", async () => {
    const { ok } = startBot(exactLab());
    await ok("person add Eli");
    expect((await ok("similar Eli")).data.prototypes.map(({ weight }) => weight)).toEqual([0.25, 0.25, 0.25, 0.25]);
    await ok("record Eli 2027 output 5 phd 0");
    const { prototypes } = (await ok("similar Eli")).data;
    const inverse = [1, 1 / 2, 1 / 3, 1 / 4];
    const sum = inverse.reduce((all, one) => all + one);
    expect(prototypes).toMatchObject(
      ["Ben", "Di", "Cy", "Ada"].map((person, rank) => ({ person, weight: expect.closeTo(inverse[rank] / sum, 4) })),
    );
  });

  test.each(["auto", "paper"])("with one row and method %s, every question still gets numbers", async (method) => {
    const { ok } = startBot(emptyState());
    await ok(`set method ${method}`);
    await ok("record Zed 2026-03 output 2 phd 1");
    await ok("person add Amy");
    expect((await ok("forecast Zed")).text).toContain("Nobody has 9 recorded periods yet");
    for (const text of [
      "forecast",
      "forecast Amy",
      "similar Amy",
      "similar Zed",
      "model",
      "model Amy",
      "allocate 3 phd",
      "why Amy",
      "why",
      "whatif Amy 1",
      "budget for 5",
      "health",
      "team",
    ]) {
      const answer = await ok(text);
      const numbers = [];
      JSON.stringify(answer.data, (_, value) => (typeof value === "number" ? numbers.push(value) : value));
      expect([text, numbers.every(Number.isFinite), /NaN|Infinity|undefined|∞/.test(answer.text)]).toEqual([
        text,
        true,
        false,
      ]);
    }
  });
});

describe("files in chat", () => {
  test("are previewed, and stored only once confirmed", async () => {
    const { send, press, ok } = startBot(emptyState());
    const preview = await send(FILE);
    expect([preview.data.added, (await ok("history")).data.rows]).toEqual([3, []]);
    const clicks = await Promise.all([press(preview, "Import"), press(preview, "Import")]);
    expect(clicks.filter((click) => click.ok)).toHaveLength(1);
    expect((await ok("history")).data.rows).toEqual(ROWS);
    await ok("undo");
    expect((await ok("history")).data.rows).toEqual([]);
  });

  test.each([
    FILE,
    `import\n${FILE}`,
    `\`\`\`\n${FILE}\`\`\``,
    FILE.replaceAll(",", "\t"),
    FILE.replace("person,period", "Name,Year"),
  ])("a pasted table reads the same: %j", async (text) => {
    const { ok } = startBot(emptyState());
    await ok(text);
    await ok("confirm");
    expect((await ok("history")).data.rows).toEqual(ROWS);
  });

  test("a question about a file can be answered without sending it again", async () => {
    const { send, ok } = startBot(emptyState());
    expect((await send("person,period,output\nZed,03/04/2026,2\n")).error).toMatchObject({
      code: "ambiguous",
      message: expect.stringContaining("dates=dmy"),
    });
    expect((await ok("dates=dmy every=day")).text).toContain("2026-04-03");
  });

  test("is shown again if the history changed after the preview, and can be cancelled", async () => {
    const { send, press, ok } = startBot(emptyState());
    const preview = await send(FILE);
    await ok("record Zed 2026 output 9");
    const again = await press(preview, "Import");
    expect(again.data).toMatchObject({ imported: false, changed: 1 });
    await press(again, "Cancel");
    expect((await press(again, "Import")).error.code).toBe("out_of_date");
  });

  test("warns when a column is a known resource by another name", async () => {
    const { data } = await startBot(exactLab()).send("person,period,output,PhD students\nAda,2027,1,1\n");
    expect(data.warnings).toEqual([expect.stringContaining("beside phd")]);
  });

  test("an export imports into an empty store as the same history", async () => {
    const [from, to] = [startBot(), startBot(emptyState())];
    await from.ok("person Eva rename Éva");
    const { content } = (await from.ok("export")).reply.file;
    expect(content.startsWith("\ufeff")).toBe(true);
    await to.press(await to.send(content), "Import");
    expect((await to.ok("history")).data).toEqual((await from.ok("history")).data);
  });
});

describe("changes", () => {
  test("the form records one period", async () => {
    const { ok, press } = startBot(exactLab());
    const values = { person: "Cy", period: "2027", output: "4", r1: "" };
    expect((await press(await ok("record"), "Record", BOSS, { values })).data).toEqual({
      person: "Cy",
      period: "2027",
      output: 4,
      resources: {},
    });
  });

  test.each([
    ["record", "Record", { person: "Cy", period: "2027", output: "4" }],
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
    const { ok } = startBot(emptyState());
    await ok("record Zed 2026 output 2 phd 1");
    expect((await ok("record zed 2026 phd 3")).data).toEqual({
      person: "Zed",
      period: "2026",
      output: 2,
      resources: { phd: 3 },
    });
  });

  test("records that arrive together all land, and a new person is made once", async () => {
    const { ok } = startBot(emptyState());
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

test.each(["/allocate help", "help allocate", "help me with /allocate"])(
  "%s opens the command's page",
  async (text) => {
    expect((await startBot().ok(text)).data.command).toBe("allocate");
  },
);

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
