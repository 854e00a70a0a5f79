import { latestAmount, type ModelSettings, type Panel } from "../../src/model/panel.js";
import { greatest, indexes, sum } from "../../src/numbers.js";
import type { Problem } from "../../src/planning/problem.js";
import type { ResponseTable } from "../../src/planning/table.js";
import { planJobs } from "../../src/workers/jobs/plan-jobs.js";
import { Study } from "../../src/workers/jobs/study.js";
import { CAP, type Lab } from "./lab.js";

/** The best split of money is searched in this many steps a unit. */
const STEPS = 10;

type Request = { budget: number; cap: number; whole: boolean };

function termsOf(current: number[], periods: number, { budget, cap, whole }: Request): Omit<Problem, "table"> {
  const committed = current.map(() => Array(periods).fill(0));
  return {
    whole,
    budget: { kind: "each", amounts: Array(periods).fill(budget) },
    goal: "total",
    limits: { cap, minimum: 0, personal: [], maxChanges: null, stay: 1, committed },
    current,
  };
}

export function planningProblem(table: ResponseTable, budget: number): Problem {
  return {
    table,
    ...termsOf(Array(table.base.length).fill(0), table.base[0].length, { budget, cap: CAP, whole: true }),
  };
}

/** Allot's plan for the first resource in the next period. */
export async function planFor(panel: Panel, request: Request) {
  const current = panel.people.map((person) => latestAmount(person, 0));
  const query = {
    resource: 0,
    people: [...current.keys()],
    periods: 1,
    cautious: false,
    terms: termsOf(current, 1, request),
  };
  const found = await planJobs.plan(new Study(panel), query, () => () => 60);
  if ("conflict" in found) throw new Error("a plan without limits cannot clash");
  return found;
}

/** The plan that Allot recommends to a lab, what it promises, and what the true curves deliver. */
export async function planLab(lab: Lab, settings: Partial<ModelSettings> = {}) {
  const panel = lab.panel();
  const request = { budget: lab.budget, cap: CAP * lab.unit, whole: lab.unit === 1 };
  const { plan, schemes, certainty } = await planFor(
    { ...panel, settings: { ...panel.settings, ...settings } },
    request,
  );
  const amounts = plan.amounts.map(([amount]) => amount);
  const delivered = sum(lab.gains.map((gain, person) => gain(amounts[person])));
  return {
    amounts,
    delivered,
    promised: plan.gain,
    promisedLead: plan.gain - schemes.uniform.gain,
    inRange: certainty.gainLow <= delivered && delivered <= certainty.gainHigh,
    claimsGain: certainty.gainLow > 0,
  };
}

/** The mean gain of an even split whose spare whole units go by lot. */
export function evenGain({ gains, budget, unit }: Lab): number {
  const share = budget / gains.length;
  const spare = unit === 1 ? share % 1 : 0;
  return sum(gains.map((gain) => (1 - spare) * gain(share - spare) + spare * gain(share - spare + 1)));
}

/** The gain of the best plan, by dynamic programming. */
export function bestGain({ gains, budget, unit }: Lab): number {
  const step = unit === 1 ? 1 : unit / STEPS;
  const withSteps = gains.reduce(
    (before, gain) =>
      before.map((_, left) =>
        greatest(indexes(Math.min(left, (CAP * unit) / step) + 1).map((own) => gain(own * step) + before[left - own])),
      ),
    Array<number>(budget / step + 1).fill(0),
  );
  return greatest(withSteps);
}
