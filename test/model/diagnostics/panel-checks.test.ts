import { describe, expect, test } from "vitest";
import { checkPanel } from "../../../src/model/diagnostics/health.js";
import { floorOf } from "../../../src/model/diagnostics/variation.js";
import { type Random, seededRandom } from "../../../src/random.js";
import { person, team, upTo } from "../paper/teams.js";

interface Moment {
  who: number;
  t: number;
  level: number;
  last: { amount: number; output: number };
  random: Random;
}
type Recipe = (moment: Moment) => { output: number; amount: number | null; other?: number };

/** A simulated team of 5 to 11 people with 14 to 30 periods. */
function simulate(seed: number, recipe: Recipe) {
  const random = seededRandom(seed);
  const people = upTo(5 + (seed % 7)).map((who) => {
    const level = 20 + 8 * who + 5 * random.normal();
    let last = { amount: 2, output: level };
    const rows = upTo(14 + 4 * (seed % 5)).map((t) => {
      const row = recipe({ who, t, level, last, random });
      last = { amount: row.amount ?? 0, output: row.output };
      return row;
    });
    const others = rows[0].other === undefined ? [] : [rows.map(({ other }) => other ?? null)];
    return person(
      rows.map(({ output }) => output),
      [rows.map(({ amount }) => amount), ...others],
    );
  });
  return team(people, { method: "auto" });
}

const some = ({ uniform }: Random, most = 4) => Math.floor((most + 1) * uniform());
/** Output that the amount really causes. */
const caused =
  (amountOf: (moment: Moment) => number, effect = 3, noise = 3): Recipe =>
  (moment) => {
    const amount = amountOf(moment);
    return {
      amount,
      output: moment.level + effect * (0.5 + (moment.who % 3) / 2) * amount + noise * moment.random.normal(),
    };
  };
const paid =
  (pay: (output: number, moment: Moment) => number): Recipe =>
  (moment) => {
    const output = moment.level + 8 * moment.random.normal();
    return { output, amount: pay(output, moment) };
  };
const beside =
  (otherOf: (amount: number, moment: Moment) => number): Recipe =>
  (moment) => {
    const row = caused(({ random }) => some(random))(moment);
    return { ...row, other: otherOf(Number(row.amount), moment) };
  };
const flagsOf = (seed: number, recipe: Recipe) =>
  checkPanel(simulate(seed, recipe)).filter(({ verdict }) => verdict !== "pass");
const SEEDS = upTo(20);

test.each<[string, Recipe]>([
  ["amounts by lot", caused(({ random }) => some(random))],
  ["a strong effect with little noise", caused(({ random }) => some(random), 8, 0.5)],
  ["no effect", caused(({ random }) => some(random), 0)],
  ["amounts that mostly stay", caused(({ random, last }) => (random.uniform() < 0.7 ? last.amount : some(random)))],
  ["a random walk", caused(({ random, last }) => Math.max(0, last.amount + some(random, 2) - 1))],
  ["larger budgets for larger producers", caused(({ random, level }) => 100 * level * (0.5 + random.uniform()), 0.003)],
  ["amounts that grow and also vary", caused(({ random, t }) => t / 5 + some(random))],
  ["an unrelated second resource", beside((_, { random }) => some(random))],
  [
    "two resources that both rise in busy periods",
    ({ t, level, random }) => {
      const [amount, other] = [0, 1].map(() => 4 * ((t * t) % 3) + 2 * some(random));
      return { amount, other, output: level + 2 * other + 3 * random.normal() };
    },
  ],
])("a sound history passes: %s", (_, recipe) => {
  expect(SEEDS.filter((seed) => flagsOf(seed, recipe).length > 0).length).toBeLessThanOrEqual(1);
});

describe.each<[string, object, Record<string, Recipe>]>([
  [
    "barely varied",
    { check: "variation", verdict: "fail" },
    {
      "38 to 40 hours": caused(({ random }) => 38 + some(random, 2)),
      "each their own, within 3%": caused(({ random, who }) => 1000 * who * (1 + 0.03 * random.normal())),
      "fixed but for one holiday each": caused(({ who, t }) => (t === who ? 20 : 40)),
      never: caused(({ who }) => who % 3),
    },
  ],
  [
    "tied to time",
    { check: "time" },
    {
      "a steady rise": caused(({ t }) => 10 + t),
      "a fall": caused(({ t, who }) => 50 * who * 0.9 ** t),
      "a rise with a little noise": caused(({ t, random }) => 10 + t + 0.8 * random.normal()),
      "steps with seniority": caused(({ t, who }) => Math.floor((t + who) / 6)),
      "one raise for all": caused(({ t }) => (t > 8 ? 4 : 2)),
      "the same ups and downs for all": caused(({ t, who }) => who * (3 + Math.sin(7 * t * t))),
    },
  ],
  [
    "a reward",
    { check: "direction", followed: "same period" },
    {
      "a commission": paid((output) => 0.1 * output),
      "a commission with noise": paid((output, { random }) => 10 * output * (1 + 0.08 * random.normal())),
      "each their own rate": paid((output, { who }) => output / (1 + (who % 4))),
      "a fixed sum and a commission": paid((output, { random }) => 40 + output + 3 * random.normal()),
      "a small commission on a large salary": paid((output, { random }) => 4000 + 5 * output + 10 * random.normal()),
      "a bonus above a target": paid((output, { level }) => Math.max(0, Math.round(output - level + 3))),
    },
  ],
  [
    "a later reward",
    { check: "direction", followed: "last period" },
    {
      "last period's commission": paid((_, { last }) => last.output / 10),
      "more for whoever did well": paid((_, { last, level, random }) =>
        Math.max(0, 3 + (last.output - level) / 8 + random.normal()),
      ),
    },
  ],
  [
    "moves with another",
    { check: "collinearity", resource: 0, other: 1 },
    {
      "in proportion": beside((amount) => 2 * amount),
      "each in their own proportion, with noise": beside(
        (amount, { who, random }) => who * (1 + amount + 0.3 * random.normal()),
      ),
      "wherever the other was recorded": (moment) => {
        const row = beside((amount) => 2 * amount)(moment);
        return moment.t % 3 === 0 ? { ...row, amount: null } : row;
      },
      "one in place of the other": beside((amount) => 4 - amount),
    },
  ],
  [
    "works through another",
    { check: "mediation", resource: 0 },
    {
      "as leads do through demos": ({ level, random }) => {
        const amount = some(random);
        const other = Math.max(0, amount + some(random, 3) - 1);
        return { amount, other, output: level + 4 * other + 3 * random.normal() };
      },
    },
  ],
  [
    "mostly blank",
    { check: "blanks" },
    {
      "at random": (moment) => ({
        output: moment.level,
        amount: moment.random.uniform() < 0.7 ? null : some(moment.random),
      }),
      "until lately": ({ level, t, random }) => ({ output: level, amount: t < 23 ? null : some(random) }),
    },
  ],
])("%s is flagged", (_, flag, recipes) => {
  test.each(Object.entries(recipes))("%s", (_, recipe) => {
    const flagged = SEEDS.filter((seed) =>
      flagsOf(seed, recipe).some((check) => Object.entries(flag).every(([key, value]) => check[key] === value)),
    );
    expect(flagged.length).toBeGreaterThanOrEqual(18);
  });
});

test("no pattern is ruled out where it could not have been seen", () => {
  const passes = (panel) => checkPanel(panel).flatMap(({ check, verdict }) => (verdict === "pass" ? check : []));
  expect(
    passes(
      simulate(
        1,
        beside(() => 1),
      ),
    ).filter((check) => check === "collinearity"),
  ).toEqual([]);
  expect(
    passes(
      simulate(
        1,
        caused(() => 2),
      ),
    ),
  ).toEqual(["history", "blanks"]);
  const short = team(upTo(3).map((who) => person([1, 2, 3, who], [[0, 2, 1, 3]])));
  expect(passes(short)).not.toContain("direction");
  expect(passes(short)).not.toContain("time");
  const alone = team([person(upTo(60), [upTo(60).map((t) => (t * t) % 7)])]);
  expect(checkPanel(alone)).toContainEqual({ check: "time", verdict: "review", resource: 0, pattern: "unknown" });
  const one = simulate(
    5,
    caused(({ who, t }) => (who <= 2 && t < 5 ? t % 3 : 1)),
  );
  expect(checkPanel(one).at(-1)).toMatchObject({ check: "direction", verdict: "review", followed: "unknown" });
});

test("a resource that is the sum of two others is flagged with them, and the many beside them are not", () => {
  const random = seededRandom(1);
  const people = upTo(6).map(() => {
    const columns = upTo(12).map(() => upTo(12).map(() => some(random)));
    return person(upTo(12), [columns[0].map((amount, row) => amount + columns[1][row]), ...columns]);
  });
  const flagged = checkPanel(team(people)).filter(
    ({ check, verdict }) => check === "collinearity" && verdict !== "pass",
  );
  expect(flagged).toMatchObject([0, 1, 2].map((resource) => ({ resource, other: null })));
});

test.each([
  ["34 to 44 hours", upTo(11).map((step) => 33 + step), 34],
  ["1 or 2 students", [1, 2], 0],
  ["1 to 8 engineers", [1, 4, 8], 1],
  ["100 to 300 leads", [100, 200, 300], 25],
  ["none to 300 leads", [0, 100, 300], 0],
  ["one holiday in sixty weeks", upTo(60).map((week) => (week === 9 ? 0 : 30 + (week % 9))), 30],
])("the floor of %s", (_, amounts, floor) => {
  expect(
    floorOf(
      team([
        person(
          amounts.map((amount) => 200 + amount),
          [amounts],
        ),
      ]),
      0,
    ),
  ).toBe(floor);
});
