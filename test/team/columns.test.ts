import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/random.js";
import { overviewOf } from "../../src/team/overview.js";
import { formatPeriod } from "../../src/team/period.js";
import { teamOf } from "../support/teams.js";

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);

/** Five simulated people, from month `from` of 2023 (0 is January). */
function monthly(seed, from, months, figures) {
  const random = seededRandom(seed);
  const team = teamOf([..."ABCDE"], ["leads"], [from, from + months - 1], (person, step) =>
    figures({ size: 1 + person / 4, step, person, leads: Math.floor(6 * random.uniform()), random }),
  );
  return {
    ...team,
    rows: team.rows.map((row) => ({ ...row, period: formatPeriod("month", 2023 * 12 + Number(row.period)) })),
  };
}

const sales = ({ size, leads, random }) => [Math.round(30 * size + 4 * leads + 3 * random.normal()), leads];
const deals = ({ size, leads, random }) => [random.poisson(3 * size), leads];
const kinds = (team) => [...new Set(overviewOf(team).suspects.map(({ kind }) => kind))].join();
const figures = (team) => team.people.flatMap((person) => overviewOf(team).figuresOf(person));

function accumulated(team, resetMonth) {
  const totals = new Map();
  const rows = team.rows.map((row) => {
    totals.set(
      row.person,
      (new RegExp(`${resetMonth}$`).test(row.period) ? 0 : (totals.get(row.person) ?? 0)) + row.output,
    );
    return { ...row, output: totals.get(row.person) };
  });
  return { ...team, rows };
}

describe("totals so far are read as each period's own figures", () => {
  test.each([
    ["one calendar year", 12, "-01", sales],
    ["a year and its next January", 13, "-01", sales],
    ["a year that starts in April", 30, "-04", sales],
    ["each quarter", 24, "-(01|04|07|10)", sales],
    ["small counts", 24, "-01", deals],
    ["a total that never starts again", 20, "never", sales],
  ])("%s", (_, months, reset, draw) => {
    const right = SEEDS.filter((seed) => {
      const team = monthly(seed, 0, months, draw);
      const totals = accumulated(team, reset);
      return JSON.stringify(figures(totals)) === JSON.stringify(team.rows);
    });
    expect(right.length).toBe(SEEDS.length);
  });

  test("a figure with nothing before it to subtract is unknown", () => {
    const team = monthly(1, 0, 12, sales);
    const totals = accumulated(team, "-01");
    const rows = totals.rows.filter(({ period }) => period >= "2023-04" && period !== "2023-11");
    const unknown = figures({ ...totals, rows }).filter(({ output }) => output === null);
    expect([...new Set(unknown.map(({ period }) => period))]).toEqual(["2023-04", "2023-12"]);
  });

  test("unless the manager trusts them", () => {
    const totals = accumulated(monthly(1, 0, 12, sales), "-01");
    const trusted = { ...totals, rows: totals.rows.with(0, { ...totals.rows[0], trusted: true }) };
    expect(figures(trusted)).toEqual(trusted.rows);
  });
});

test.each(
  Object.entries({
    "steady growth": ({ size, step, random }) => [Math.round(40 * size + 9 * step + 2 * random.normal()), 10 + step],
    "fast growth": ({ size, step, random }) => [Math.round(20 * size * 1.2 ** step + random.normal()), step >> 1],
    "a learning curve": ({ size, step, random }) => [900 * size * (1 - 0.88 ** (step + 1)) + random.normal(), 2],
    "a rush at each quarter's end": ({ size, step, random }) => [
      Math.round(30 * size * (1 + (step % 3)) + random.normal()),
      2,
    ],
    "ups and downs that all share": ({ step }) => [[20, 22, 19, 21, 23, 20, 22, 21][step % 8], 2],
    "a resource that was really withdrawn": (row) => sales({ ...row, leads: row.step > 12 ? 0 : row.leads }),
    "a resource that was really new": (row) => sales({ ...row, leads: row.step < 8 ? 0 : row.leads }),
  }),
)("%s stands as recorded", (_, draw) => {
  expect(SEEDS.map((seed) => kinds(monthly(seed, 0, 18, draw))).filter(Boolean)).toEqual([]);
});

test.each([
  ["amounts", (row) => [sales(row)[0], row.step < 8 ? 0 : row.leads], ({ amounts }) => amounts.r1 === undefined],
  ["outputs", (row) => [row.step < 8 ? 0 : sales(row)[0], row.leads], ({ output }) => output === null],
])("zeros from before %s were counted are unknown", (_, draw, isUnknown) => {
  for (const seed of SEEDS) {
    const team = monthly(seed, 0, 18, draw);
    expect(figures(team).map(isUnknown)).toEqual(team.rows.map(({ period }) => period < "2023-09"));
  }
});

test.each([
  [6, 10],
  [13, 17],
])("so are amounts that nobody counted from month %d to %d", (from, to) => {
  for (const seed of SEEDS) {
    const team = monthly(seed, 0, 18, (row) => [sales(row)[0], row.step >= from && row.step <= to ? 0 : row.leads]);
    expect(figures(team).filter(({ amounts }) => amounts.r1 === undefined)).toHaveLength(5 * (to - from + 1));
  }
});

test("a slip does not make a steady column look like a total", () => {
  const outputs = [20, 22, 19, 21, 23, 20, 22, 21];
  const team = monthly(1, 0, 8, ({ person, step }) => [outputs[step] * (person === 1 && step === 4 ? 20 : 1), 2]);
  expect(kinds(team)).toBe("output");
});

test("outputs that pile up at 100 have it as their ceiling", () => {
  const share = (top) => (row) => [Math.min(top, 50 + sales(row)[0] / 1.25), row.leads];
  expect([100, 200].map((top) => overviewOf(monthly(1, 0, 18, share(top))).ceiling)).toEqual([100, undefined]);
});

test("someone is planned for on the days that they work", () => {
  const MONDAY = 19_730;
  const works = [
    [0, 1, 2, 3, 4],
    [0, 1, 2],
    [3, 4],
    [0, 1, 2, 3, 4],
  ];
  function plannedAfter(days) {
    // The last of them stopped coming a week ago.
    const team = teamOf(["Full", "Early", "Late", "Gone"], [], [0, days - 1], (person, day) =>
      works[person].includes(day % 7) && (person < 3 || day < days - 7) ? [5] : undefined,
    );
    const overview = overviewOf({
      ...team,
      rows: team.rows.map((row) => ({ ...row, period: formatPeriod("day", MONDAY + Number(row.period)) })),
    });
    const planned = team.people.filter((person) => overview.isPlannedFor(person)).map(({ name }) => name);
    return [...planned, ...overview.leftOut().map(({ person, reason }) => `${person.name}: ${reason}`)];
  }
  expect(plannedAfter(28)).toEqual(["Full", "Early", "Late: day off", "Gone: no row"]);
  expect(plannedAfter(31)).toEqual(["Full", "Late", "Early: day off", "Gone: no row"]);
});

test("while a period's rows are still coming in, nobody drops out", () => {
  const plannedOn = (day, reported) => {
    const team = monthly(1, 0, 6, (row) => (row.step < 5 || row.person < reported ? sales(row) : undefined));
    return team.people.filter((person) => overviewOf(team, new Date(day)).isPlannedFor(person)).length;
  };
  expect([
    plannedOn("2023-06-30", 1),
    plannedOn("2023-07-03", 3),
    plannedOn("2023-07-03", 4),
    plannedOn("2023-08-01", 3),
  ]).toEqual([5, 5, 4, 3]);
});
