import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/random.js";
import { overviewOf } from "../../src/team/overview.js";
import { formatPeriod } from "../../src/team/period.js";
import { panelOf } from "../../src/workers/jobs/panel-of.js";
import { teamOf } from "../support/teams.js";

const MONTHS = 24;
const month = (step) => formatPeriod("month", 2024 * 12 + step);

/** Six simulated people from January 2024 to December 2025. */
function monthly(seed, figures) {
  const random = seededRandom(seed);
  const sizes = Array.from({ length: 6 }, () => Math.exp(0.4 * random.normal()));
  const draw = {
    noise: (spread) => Math.exp(spread * random.normal()),
    upTo: (most) => Math.floor((most + 1) * random.uniform()),
    poisson(mean) {
      let count = 0;
      for (let left = random.uniform(); left > Math.exp(-mean); left *= random.uniform()) count++;
      return count;
    },
  };
  const team = teamOf([..."ABCDEF"], ["leads"], [0, MONTHS - 1], (person, step) => figures(sizes[person], step, draw));
  return { ...team, rows: team.rows.map((row) => ({ ...row, period: month(Number(row.period)) })) };
}

const steady = (size, _, { noise, upTo }) => [Math.round(50 * size * noise(0.1)), 2 + upTo(3)];

function changing(team, steps, change) {
  const periods = steps.map(month);
  const rows = team.rows.map((row) =>
    row.person === 1 && periods.includes(row.period) ? { ...row, ...change(row) } : row,
  );
  return { ...team, rows };
}

const found = (team, now?) =>
  overviewOf(team, now).suspects.map(({ kind, person, rows }) => `${kind} ${person.name} ${rows[0].period}`);

test.each(
  Object.entries({
    steady,
    "small counts": (size, _, { poisson, upTo }) => [poisson(1.5 * size), upTo(3)],
    "skewed revenue": (size, _, { noise }) => [Math.round(5e4 * size * noise(0.9)), 3000 * noise(0.7)],
    "months without a deal": (size, _, { noise, upTo }) => [upTo(5) && Math.round(5e4 * size * noise(0.4)), upTo(3)],
    "a December peak": (size, step, { noise, upTo }) => [90 * size * noise(0.1) * (step % 12 === 11 ? 8 : 1), upTo(3)],
    "fast growth": (size, step, { noise }) => [
      Math.round(9 * size * noise(0.1) * 1.4 ** step),
      Math.round(1.3 ** step),
    ],
    "output near zero": (_size, _step, { noise, upTo }) => [Math.log(noise(2)), upTo(3)],
  }),
)("a clean history raises hardly any alarm: %s", (_, figures) => {
  const alarmed = Array.from({ length: 40 }, (_, seed) => found(monthly(seed, figures))).filter(({ length }) => length);
  expect(alarmed.length).toBeLessThanOrEqual(2);
});

describe.each([0, 11, MONTHS - 1])("a slip in month %i", (step) => {
  const team = monthly(step, steady);

  test.each([10, 1000, -10])("an output times %i is named and left out", (factor) => {
    const slipped = changing(team, [step], ({ output }) => ({ output: output * factor }));
    expect(found(slipped)).toEqual([`output A ${month(step)}`]);
    expect(panelOf(overviewOf(slipped)).people[0].outputs[step]).toBeNull();
  });

  test("an amount sets no cap, and counts once trusted", () => {
    const slipped = changing(team, [step], () => ({ amounts: { r1: 30 } }));
    const overview = overviewOf(slipped);
    const [leads] = team.resources;
    expect(found(slipped)).toEqual([`amount A ${month(step)}`]);
    expect([overview.mostHeld(leads), panelOf(overview).people[0].amounts[0][step]]).toEqual([5, null]);
    expect(overview.latestAmount(team.people[0], leads)).toBeLessThanOrEqual(5);
    expect(overviewOf(changing(slipped, [step], () => ({ trusted: true }))).mostHeld(leads)).toBe(30);
  });
});

test("the paper's method names rows in doubt, and counts them all", () => {
  const slipped = changing(monthly(1, steady), [7], () => ({ amounts: { r1: 30 } }));
  const doubted = changing(slipped, [22, 23], () => ({ output: 0 }));
  const team = { ...doubted, settings: { ...doubted.settings, method: "paper" } };
  const [{ outputs, amounts }] = panelOf(overviewOf(team)).people;
  expect(found(team)).toEqual(["amount A 2024-08", "leave A 2025-11"]);
  expect([outputs[23], amounts[0][7], overviewOf(team).mostHeld(team.resources[0])]).toEqual([0, 30, 30]);
});

test("a dropped digit, and two slips of one person, are named", () => {
  const team = monthly(1, steady);
  expect(found(changing(team, [7], ({ output }) => ({ output: output / 10 })))).toEqual(["output A 2024-08"]);
  expect(found(changing(team, [7, 9], ({ output }) => ({ output: output * 10 })))).toHaveLength(2);
});

test("a large output that came with a large amount is believed", () => {
  const team = changing(monthly(1, steady), [7], ({ output }) => ({ output: output * 8, amounts: { r1: 30 } }));
  expect(found(team)).toEqual([]);
});

test.each([
  [[22, 23], ["leave A 2025-11"]],
  [[8, 9, 10, 11, 12, 13], ["leave A 2024-09"]],
  [[12], []],
  [[0, 1, 2], []],
  [Array.from({ length: 20 }, (_, step) => 4 + step), []],
])("zeros in months %j", (steps, expected) => {
  const team = changing(monthly(2, steady), steps, () => ({ output: 0 }));
  expect(found(team)).toEqual(expected);
  const { outputs } = panelOf(overviewOf(team)).people[0];
  expect(steps.map((step) => outputs[step])).toEqual(steps.map(() => (expected.length > 0 ? null : 0)));
});

test.each([
  ["2025-12-10", 1, true],
  ["2025-12-30", 1, false],
  ["2025-12-30", 0.5, true],
  ["2026-01-01", 0.5, false],
  ["2025-06-10", 0.5, false],
])("on %s, a December at %d of the usual is still running: %s", (day, share, isRunning) => {
  const team = monthly(3, (size, step, draw) => [steady(size, step, draw)[0] * (step === MONTHS - 1 ? share : 1), 1]);
  const panel = panelOf(overviewOf(team, new Date(day)));
  expect(panel.people.map(({ outputs }) => outputs.at(-1) === null)).toEqual(Array(6).fill(isRunning));
  expect(panel.next).toBe(2026 * 12);
});

test("a team's only period counts, even while it runs", () => {
  const team = teamOf(["A"], [], [2026, 2026], () => [3]);
  expect(found(team, new Date("2026-03-01"))).toEqual([]);
});

test("a row that its file covered in part is left out whatever the date", () => {
  expect(found(changing(monthly(4, steady), [0], () => ({ partial: true })))).toEqual(["partial A 2024-01"]);
});

test.each([
  ["a small team", 60, () => monthly(5, steady)],
  [
    "a team that is sampled",
    9,
    () => {
      const names = Array.from({ length: 160 }, (_, at) => `P${at}`);
      const team = teamOf(names, ["leads"], [0, MONTHS - 1], (person, step) => [40 + ((person * step) % 9), step % 3]);
      return { ...team, rows: team.rows.map((row) => ({ ...row, period: month(Number(row.period)) })) };
    },
  ],
])("the index of %s, updated row by row, agrees with one built afresh", (_, editCount, make) => {
  const random = seededRandom(5);
  let team = make();
  for (let edit = 0; edit < editCount; edit++) {
    const at = Math.floor(random.uniform() * team.rows.length);
    const row = team.rows[at];
    const edits = [
      team.rows.toSpliced(at, 1),
      team.rows.with(at, { ...row, output: row.output * 10 }),
      [...team.rows, { ...row, period: month(MONTHS + edit) }],
    ];
    team = { ...team, rows: edits[edit % 3] };
    expect(panelOf(overviewOf(team))).toEqual(panelOf(overviewOf(structuredClone(team))));
  }
});
