import { describe, expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { startBot } from "../../support/bot.js";
import { stateOf, teamOf } from "../../support/teams.js";

/** Simulated and steady, so that one odd figure stands out. */
function steadyLab() {
  const team = teamOf(["Ada", "Ben", "Cy"], ["phd", "funding"], [2014, 2025], (person, year) => [
    40 + 5 * person + (year % 4),
    (year + person) % 3,
    500,
  ]);
  return startBot(stateOf(team), { confirms: false });
}

const rowsOf = ({ data }) => data.rows.map(({ person, output, resources }) => [person, output, resources]);

describe("record", () => {
  test.each([
    ["4", 4, {}],
    ["4 phd=1", 4, { phd: 1 }],
    ["4 phd 1 funding 500", 4, { phd: 1, funding: 500 }],
    ["4 with 1 phd", 4, { phd: 1 }],
    ["2 phd 500 funding", null, { phd: 2, funding: 500 }],
    ["2 phd, 3 papers", 3, { phd: 2 }],
    ["output=3 phd: 2", 3, { phd: 2 }],
    ["unknown", null, {}],
  ])("reads the figures %s", async (figures, output, resources) => {
    const { data } = await steadyLab().ok(`record Ada 2026 ${figures}`);
    expect([data.output, data.resources]).toEqual([output, resources]);
  });

  test("takes a list, with amounts and new people", async () => {
    const answer = await steadyLab().ok("record 2026: Ada 1,200, Ben 5 with 2 phd; Ida Noor 3 phd=1 and Cy unknown");
    expect(rowsOf(answer)).toEqual([
      ["Ada", 1200, {}],
      ["Ben", 5, { phd: 2 }],
      ["Ida Noor", 3, { phd: 1 }],
      ["Cy", null, {}],
    ]);
  });

  test.each([
    ["record 2026: Ada 3, Ada 4", "listed twice"],
    ["record 2026: Ada 3, Ben", "no figure"],
    ["record 2026: Ada 3 Ida 4", "comma"],
    ["record 2026: Ada 3, Benn 4", "Did you mean Ben"],
    ["record 2026: Ada 3, Ben 4 phd -1", "amount of phd"],
    ["record Ada 2026 4 5", "Say what 5 is"],
    ["record Ada 2026 4 gpus=1", "gpus"],
    ["delete Ada 2001", "no row for 2001"],
    ["delete Ada", "name and the period"],
    ["trust Ada 2020", "counts already"],
  ])("%s is refused whole", async (text, cause) => {
    const { say, store } = steadyLab();
    const before = await store.read();
    expect((await say(text)).error.message).toContain(cause);
    expect(await store.read()).toEqual(before);
  });
});

test("a team starts from nothing and counts in sprints", async () => {
  const { ok } = startBot(emptyState(), { confirms: false });
  await ok("record Sprint 8: Ana 21 points with 2 reviewers, Ben 13 points with 1 reviewers");
  for (const sprint of [9, 10, 11]) await ok(`record Sprint ${sprint}: Ana 20 reviewers=1, Ben 14 reviewers=2`);
  expect((await ok("set")).data.output).toBe("points");
  expect((await ok("history Ana")).data.rows.map(({ period }) => period)).toEqual(
    [8, 9, 10, 11].map((n) => `Sprint ${n}`),
  );
  expect((await ok("allocate 3 reviewers")).data.period).toBe("Sprint 12");
});

test("a list needs no colon", async () => {
  const { ok } = startBot(emptyState(), { confirms: false });
  expect((await ok("record Sprint 10 Ana 20, Ben 14")).data.rows).toMatchObject([{ output: 20 }, { output: 14 }]);
  expect((await ok("record Sprint 11 Ana output 3")).data).toMatchObject({ person: "Ana", output: 3 });
});

test.each([
  [["2026-06-01", "2026-06-15", "2026-06-29", "2026-07-13"], "3 sprints", 3],
  [["2026-06-01", "2026-06-15", "2026-06-29", "2026-07-13"], "8 weeks", 4],
  [["2026-06-02", "2026-06-03", "2026-06-04", "2026-06-05"], "2 weeks", 10],
])("on %j, every command takes %s for %i periods", async (dates, time, periods) => {
  const { ok, store } = startBot(emptyState(), { confirms: false });
  for (const [at, date] of dates.entries()) await ok(`record ${date}: Ana ${9 + at} phd=${at % 2}, Ben 7 phd=1`);
  expect((await ok(`forecast Ana for ${time}`)).data.periods).toHaveLength(periods);
  await ok(`accept 2 phd each period for ${time}`);
  expect((await store.read()).plans[0].request.budget.amounts).toHaveLength(periods);
  expect((await ok(`resource phd delay ${time}`)).data.delay).toBe(periods);
});

test("a date that breaks the team's rhythm is named", async () => {
  const { ok } = startBot(emptyState(), { confirms: false });
  for (const date of ["06-01", "06-15", "06-29", "07-13"])
    expect((await ok(`record Ana 2026-${date} output 9`)).data.warnings).toEqual([]);
  expect((await ok("record Ana 2026-07-16 output 9")).data.warnings[0]).toContain("none of the team's fortnights");
});

test("delete gives the row, and undo brings it back", async () => {
  const { ok } = steadyLab();
  const before = (await ok("history Ben")).data.rows;
  expect((await ok("delete Ben 2014")).data).toEqual(before[0]);
  expect((await ok("history Ben")).data.rows).toEqual(before.slice(1));
  await ok("undo");
  expect((await ok("history Ben")).data.rows).toEqual(before);
});

test.each([
  [["record Ben 2020 450"], "Check Ben's papers for 2020"],
  [["record Ben 2020 phd 20"], "sets no cap"],
  [["record Ben 2020 0", "record Ben 2021 0"], "look like leave"],
  [["record 2026: Ada 10, Ben 12, Cy 11"], "2026 is still running"],
])("%j is named, and the command that the warning gives overrules it", async (texts, words) => {
  const { ok } = steadyLab();
  for (const text of texts.slice(0, -1)) await ok(text);
  const answer = await ok(texts.at(-1));
  expect(answer.data.warnings).toEqual([expect.stringContaining(words)]);
  expect((await ok("trust")).text).toContain(words);
  await ok(answer.data.warnings[0].split("type: ")[1]);
  expect((await ok("trust")).data.suspects).toEqual([]);
});

test("a trusted row is checked again when its figures change", async () => {
  const { ok } = steadyLab();
  for (const text of ["record Ben 2020 450", "trust Ben"]) await ok(text);
  expect((await ok("record Ben 2020 4500")).data.warnings).toHaveLength(1);
});

test("missing names everyone without a latest row, however long ago they were seen", async () => {
  const { ok } = steadyLab();
  for (const text of ["delete Ada 2025", "delete Ada 2024", "delete Ada 2023", "delete Cy 2025"]) await ok(text);
  expect((await ok("missing")).data.missing).toEqual([{ period: "2025", people: ["Cy", "Ada"] }]);
  await ok("person Ada leave");
  expect((await ok("missing")).data.missing).toEqual([{ period: "2025", people: ["Cy"] }]);
});

test.each(["resource gpu remove", "undo"])("a resource's id is not used again after %s", async (text) => {
  const { ok, store } = steadyLab();
  for (const step of ["resource add gpu", text, "resource add travel"]) await ok(step);
  expect((await store.read()).team.resources.at(-1).id).toBe("r4");
});

test.each(["$", "R$", "€", "CHF"])("%s can be the currency of the output and of a resource", async (sign) => {
  const { ok } = steadyLab();
  expect((await ok(`set currency ${sign}`)).data.currency).toBe(sign);
  expect((await ok(`resource funding cap 900 currency ${sign} spent`)).data).toMatchObject({
    currency: sign,
    spent: true,
  });
  expect((await ok("set currency none")).data.currency).toBeUndefined();
  expect((await ok("resource funding currency none held")).data).toMatchObject({ currency: null, spent: false });
});

test("an old file still finds someone who was renamed twice", async () => {
  const { ok } = startBot(emptyState(), { confirms: false });
  const file = "import\nperson,period,output\nBob,2024,3\nBob,2025,4";
  for (const text of [file, "person Bob rename Robert", "person Robert rename Rob Lee", file]) await ok(text);
  expect((await ok("team")).data.people.map(({ person }) => person)).toEqual(["Rob Lee"]);
});

test("a first row says how to name the output, and a later one shows the team's currency", async () => {
  const { ok } = startBot(emptyState(), { confirms: false });
  expect((await ok("record Ada 2024 output 39000")).text).toContain("set output");
  await ok("set output revenue");
  await ok("set currency $");
  expect((await ok("record Ada 2025 output 41000")).text).toMatch(/^Recorded 2025 for Ada: \$41,000/);
});
