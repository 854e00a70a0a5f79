import type { Problem } from "../../src/allocation/problem.js";
import { solve } from "../../src/allocation/solve.js";
import type { ResponseTable } from "../../src/allocation/table.js";
import { fitTeam } from "../../src/model/fit.js";
import type { ModelSettings } from "../../src/model/panel.js";
import { sum } from "../../src/numbers.js";
import { labKindOf, simulateLab } from "./lab.js";
import { CAP } from "./team.js";

const STUDENTS = 10;

export function planningProblem(table: ResponseTable, budget: number): Problem {
  const committed = table.base.map((periods) => periods.map(() => 0));
  return {
    table,
    whole: true,
    budget: { kind: "each", amounts: table.base[0].map(() => budget) },
    goal: "total",
    limits: { cap: CAP, minimum: 0, personal: [], maxChanges: null, stay: 1, committed },
    current: table.base.map(() => 0),
  };
}

/** By person: the papers that each number of students, from 0 to the cap, truly adds once it pays off. */
function trueGains(seed: number): number[][] {
  const { panel, truth } = simulateLab(seed);
  const period = panel.next + labKindOf(seed).delay;
  return panel.people.map((_, person) =>
    Array.from({ length: CAP + 1 }, (_, amount) => truth(person, period, amount) - truth(person, period, 0)),
  );
}

/** What a method's plan for ten students promises a lab, and what the true curves deliver. */
export async function planLab(seed: number, settings: Partial<ModelSettings>) {
  const { panel } = simulateLab(seed);
  const fit = fitTeam({ ...panel, settings: { ...panel.settings, ...settings } });
  const { table } = fit.responses(0, [...panel.people.keys()], 1);
  const plan = await solve(planningProblem(table, STUDENTS), () => 60);
  if ("conflict" in plan) throw new Error("a plan without limits cannot clash");
  return {
    promised: plan.gain,
    delivered: sum(trueGains(seed).map((gains, person) => gains[plan.amounts[person][0]])),
  };
}

/** The true gain of the best plan, and the mean gain of an even split whose spare students go by lot. */
export function yardsticks(seed: number) {
  const gains = trueGains(seed);
  // The true responses are concave, so the best plan takes the largest steps.
  const steps = gains.flatMap((own) => own.slice(1).map((gain, amount) => gain - own[amount]));
  const spare = STUDENTS / gains.length - 1;
  return {
    best: sum(steps.sort((one, other) => other - one).slice(0, STUDENTS)),
    even: sum(gains.map(([, one, two]) => one + spare * (two - one))),
  };
}
