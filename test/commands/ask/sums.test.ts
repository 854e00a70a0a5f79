import { describe, expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { exactLab, heldIn, TRUTH, truth } from "../../support/exact-lab.js";
import { blocksOf, headlineOf, monthlyTeam, startBot, total } from "../scenes.js";

const asToday = (person, year) => truth(person, heldIn(person, 2026), year);

describe("a forecast of several periods", () => {
  test("gives each period from the next, and their sum", async () => {
    const { data } = await startBot(exactLab()).ok("forecast Ada with 2 phd for 3 years");
    const years = [2027, 2028, 2029];
    expect(data.periods).toMatchObject(
      years.map((year) => ({ period: String(year), expected: expect.closeTo(truth(0, 2, year), 3) })),
    );
    expect(data.expected).toBeCloseTo(total(years.map((year) => truth(0, 2, year))), 3);
  });

  test("is the same however the periods are named", async () => {
    const { ok } = startBot(monthlyTeam());
    const { data } = await ok("forecast Ana in 2026-Q3");
    expect(data.periods.map(({ period }) => period)).toEqual(["2026-07", "2026-08", "2026-09"]);
    for (const text of ["forecast Ana for 3 months", "forecast Ana for 1 quarter"])
      expect((await ok(text)).data).toEqual(data);
    expect((await ok("forecast Ana for 1 month")).data).toEqual((await ok("forecast Ana in 2026-07")).data);
  });

  test("has a range wider than one period's, and no wider than all of theirs added up", async () => {
    const { data } = await startBot(monthlyTeam()).ok("forecast Ben in 2027");
    const widths = data.periods.map(({ low, high }) => high - low);
    expect(widths).toHaveLength(12);
    expect(data.high - data.low).toBeGreaterThan(Math.max(...widths));
    expect(data.high - data.low).toBeLessThanOrEqual(total(widths));
  });

  test("counts what is recorded of a year as it stands", async () => {
    const { ok } = startBot(monthlyTeam());
    const recorded = total((await ok("history Ana 2026")).data.rows.map(({ output }) => output));
    const [year, rest] = [await ok("forecast Ana in 2026"), await ok("forecast Ana for 6 months")];
    for (const field of ["expected", "low", "high"])
      expect(year.data[field]).toBeCloseTo(recorded + rest.data[field], 3);
    expect(year.text).toContain("recorded so far");
  });

  test("on working days covers those of the month, whatever day it ends on", async () => {
    const state = monthlyTeam();
    const weekday = (index) => new Date(Date.UTC(2026, 0, 5 + 7 * Math.floor(index / 5) + (index % 5)));
    const rows = state.team.rows.map((row, at) => ({
      ...row,
      period: weekday(at % 42)
        .toISOString()
        .slice(0, 10),
    }));
    const { ok } = startBot({ ...state, team: { ...state.team, rows } });
    for (const [month, first, last, count] of [
      ["2026-05", "01", "29", 21],
      ["2026-06", "01", "30", 22],
      ["2026-08", "03", "31", 21],
    ]) {
      const days = (await ok(`forecast Ana in ${month}`)).data.periods.map(({ period }) => period);
      expect([days[0], days.at(-1), days.length]).toEqual([`${month}-${first}`, `${month}-${last}`, count]);
    }
  });

  test("counts people only while they are on the team", async () => {
    const { ok } = startBot(exactLab());
    await ok("person Ada leave 2027");
    await ok("person add Eli start 2029");
    const { data } = await ok("forecast for 3 years");
    const active = (name) =>
      data.forecasts.find(({ person }) => person === name).periods.map((one) => one.expected > 0);
    expect([active("Ada"), active("Eli")]).toEqual([
      [true, false, false],
      [false, false, true],
    ]);
    expect((await ok("forecast in 2028")).data.forecasts.map(({ person }) => person)).toEqual(["Ben", "Cy", "Di"]);
  });

  test.each(["for 0 years", "for 2.5 years", "for 5000 years", "for 5 months"])("refuses %s", async (words) => {
    expect((await startBot(exactLab()).say(`forecast Ada ${words}`)).error.code).toBe("bad_value");
  });
});

test("the team's forecast is the sum of its people's, with a range and a chart", async () => {
  const answer = await startBot(exactLab()).ok("forecast");
  const { expected, low, high } = answer.data;
  expect(expected).toBeCloseTo(total(TRUTH.map((_, person) => asToday(person, 2027))), 3);
  expect([low <= expected, expected <= high]).toEqual([true, true]);
  const [{ chart }] = blocksOf(answer, "chart");
  expect(chart.labels.slice(-2)).toEqual(["2026", "2027"]);
  expect(chart.recorded.at(-2)).toBeCloseTo(total(TRUTH.map((_, person) => asToday(person, 2026))));
});

describe("why forecast", () => {
  test("splits the known truth into own level and resource", async () => {
    const { data } = await startBot(exactLab()).ok("why forecast Ada with 2 phd");
    const parts = Object.fromEntries(data.parts.map(({ name, value }) => [name, value]));
    expect(parts).toMatchObject({ "own level": expect.closeTo(1, 3), phd: expect.closeTo(truth(0, 2) - 1, 3) });
  });

  test.each(["Ana", "Ana with 0 ad spend", "Ben in 2026", "Cleo in 2025-03", "Ana in 2025", "Zed", "", "for 4 months"])(
    "adds up, in the data and as written: %s",
    async (words) => {
      const { ok } = startBot(monthlyTeam());
      await ok("person add Zed");
      const [why, forecast] = [await ok(`why forecast ${words}`), await ok(`forecast ${words}`)];
      expect(why.data.expected).toBe(forecast.data.expected);
      expect(total(why.data.parts.map(({ value }) => value))).toBeCloseTo(forecast.data.expected, 4);
      const written = blocksOf(why, "table")[0].rows.map(([, cell]) => Number(cell.replace(/[$,]/g, "")));
      expect(total(written.slice(0, -1))).toBeCloseTo(written.at(-1));
    },
  );
});

describe("a forecast's wording", () => {
  test("names a delay, and says nothing of the effect inside it", async () => {
    const { ok } = startBot(exactLab());
    expect((await ok("forecast Ada with 3 phd")).text).not.toContain("to show");
    await ok("resource phd delay 2");
    const { text } = await ok("forecast Ada with 3 phd in 2028");
    expect(text).toContain("takes 2 years to show, so it first counts in 2029");
    expect(text).not.toMatch(/no effect|does not show|than with today/);
  });

  test("keeps currency signs, and speaks of a thousand dollars rather than one", async () => {
    const { text } = await startBot(monthlyTeam()).ok("forecast Ana by amount");
    const [, added] = /\$1,000 more ad spend should add about \$([\d,]+)/.exec(text);
    expect(Number(added.replace(",", "")) / 9000).toBeCloseTo(1, 0);
    expect(text).toMatch(/about \$[\d,]+ in revenue in 2026-07 with \$6,000 of ad spend/);
  });

  test.each([
    [500, "less than $2,000"],
    [20_000, "more than $8,000"],
    [2000, undefined],
    [8000, undefined],
  ])("warns first of an amount outside those seen: %d", async (amount, words) => {
    const { reply } = await startBot(monthlyTeam()).ok(`forecast Ana with ${amount} ad spend`);
    const at = reply.blocks.findIndex(({ text }) => text?.startsWith("Nobody has had"));
    expect(at).toBe(words ? 0 : -1);
    if (words) expect(reply.blocks[at].text).toContain(words);
  });

  test("names leave and a running month above the answer, for those they concern", async () => {
    const { ok, clock } = startBot(
      monthlyTeam((person, month) => (person === 0 && month > 38 ? [0, 0] : [100 + (month % 5), month % 4])),
    );
    const warnings = async (text) =>
      blocksOf(await ok(text), "warning")
        .map((block) => block.text)
        .join();
    expect(await warnings("forecast Ana")).toContain("leave");
    expect(await warnings("forecast Ben")).toBe("");
    clock.now = new Date("2026-06-10T12:00:00Z");
    expect(await warnings("forecast Ben")).toContain("2026-06 is still running");
  });

  test("names whoever is left out of the team's total", async () => {
    const { ok } = startBot(exactLab());
    await ok("delete Di 2026");
    const answer = await ok("forecast");
    expect([answer.reply.blocks[0].text, headlineOf(answer)]).toEqual([
      expect.stringContaining("Di"),
      expect.stringContaining("The team"),
    ]);
  });
});

test("where the record is all there is, “why” quotes it", async () => {
  const { ok } = startBot(emptyState());
  for (const name of ["Ana", "Raj"]) await ok(`person add ${name}`);
  for (const [sprint, points] of [8, 10, 9, 8].entries())
    await ok(`record Sprint ${sprint + 1}: Ana ${points}, Raj 12`);
  const answer = await ok("why forecast");
  expect(answer.text).toContain("20 · 22 · 21 · 20");
});
