import { expect, test } from "vitest";
import { seededRandom } from "../../src/random.js";
import { overviewOf } from "../../src/team/overview.js";
import { runJob } from "../../src/workers/jobs/jobs.js";
import { panelOf } from "../../src/workers/jobs/panel-of.js";
import { Study } from "../../src/workers/jobs/study.js";
import { teamOf } from "../support/teams.js";
import { add } from "./brute-force.js";
import { firstPeriod, problemOf, times } from "./cases.js";

/** Six simulated people over 24 years, whose output is their level plus `adds(leads, demos)`. */
function simulate(seed, demosOf, adds) {
  const { uniform, normal } = seededRandom(seed);
  const upTo = (most) => Math.floor((most + 1) * uniform());
  const team = teamOf([..."ABCDEF"], ["leads", "demos"], [2000, 2023], (person) => {
    const leads = upTo(5);
    const demos = demosOf(leads, upTo(3));
    return [Math.round(35 + 5 * person + adds(leads, demos) + 3 * normal()), leads, demos];
  });
  const overview = overviewOf(team);
  const today = team.resources.map((resource) => team.people.map((person) => overview.latestAmount(person, resource)));
  function query(resource, budget, cap) {
    const { table: _table, ...terms } = problemOf(
      times(6, () => 0),
      budget,
      { limits: { cap }, current: today[resource] },
    );
    return { resource, people: times(6, (person) => person), periods: 1, cautious: false, terms };
  }
  const truth = ([leads, demos]) => add(leads.map((amount, person) => adds(amount, demos[person])));
  return { study: new Study(panelOf(overview)), query, today, truth };
}

test.each([
  ["only work together", (leads, demos) => 2 * leads * demos],
  ["add up", (leads, demos) => 3 * leads + 5 * demos],
])("two resources that %s are counted once", async (_, adds) => {
  for (const seed of [1, 2, 3]) {
    const { study, query, today, truth } = simulate(seed, (_leads, chance) => chance, adds);
    const { plans, gain, leadOverCurrent } = await runJob(study, "planTogether", [query(0, 15, 5), query(1, 9, 3)]);
    const delivered = truth(plans.map(({ plan }) => firstPeriod(plan)));
    expect(Math.abs(gain / delivered - 1), `seed ${seed}`).toBeLessThan(0.25);
    expect(Math.abs(leadOverCurrent.expected - (delivered - truth(today)))).toBeLessThan(0.2 * delivered);
    expect(delivered).toBeGreaterThanOrEqual(0.8 * 3 * adds(5, 3));
  }
});

test("a resource that works through another is credited with it, unless both are set", async () => {
  const { study, query } = simulate(
    1,
    (leads, chance) => leads + chance,
    (_leads, demos) => 4 * demos,
  );
  const alone = await runJob(study, "plan", query(0, 12, 5));
  expect([alone.basis, Math.abs(alone.plan.gain - 48) < 12]).toEqual(["assumption", true]);
  const both = await runJob(study, "planTogether", [query(0, 12, 5), query(1, 12, 5)]);
  expect(Math.abs(both.gain - 48)).toBeLessThan(12);
  const forecast = async (amount) =>
    (await runJob(study, "forecast", { people: [0], holdings: [{ resource: 0, amount }] })).together.expected;
  expect((await forecast(5)) - (await forecast(0))).toBeGreaterThan(14);
});

test("a plan beyond the amounts seen promises nobody more than the ceiling", async () => {
  const { study, query } = simulate(
    1,
    (_leads, chance) => chance,
    (leads) => 6 * leads,
  );
  const { plan } = await runJob(new Study({ ...study.panel, ceiling: 100 }), "plan", query(0, 70, 20));
  expect(Math.max(...plan.outputs.flat())).toBeLessThan(102);
  expect(Math.min(...plan.outputs.flat())).toBeGreaterThan(90);
});
