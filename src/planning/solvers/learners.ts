import { indexes, sum } from "../../numbers.js";
import { addCurve, flatCurve, rise } from "../curve.js";
import type { Problem } from "../problem.js";
import type { Ranges } from "../ranges.js";
import { teamCurves } from "../team-curves.js";
import { activityOf, demand } from "./lagrangian/activity.js";

/** Those whose skill with an amount depends on the plan: for anyone else it is their skill if they hold throughout. */
export function openLearners({ table, whole }: Problem, ranges: Ranges): number[] {
  return indexes(ranges.length).filter((person) => {
    const learning = table.learning[person];
    if (!learning || ranges[person].every(({ low }) => low >= learning.threshold)) return false;
    return !(whole && learning.threshold <= 1 && ranges[person].length === 1);
  });
}

/**
 * How much more a plan can give than it would if learners had the skill of holding throughout. Less skill only helps
 * where their own amount harms them, and then by no more than that harm.
 */
export function mostGainedByIdling(problem: Problem, ranges: Ranges): number {
  const { table, whole } = problem;
  const learners = openLearners(problem, ranges);
  if (learners.length === 0) return 0;
  const effects = table.effects.filter(({ holder, receiver }) => holder === receiver);
  const curves = teamCurves({ ...table, effects, unitEffects: [] });
  const harms = learners.flatMap((person) =>
    curves[person].map((curve, period) => {
      const harm = flatCurve();
      addCurve(harm, curve, -1);
      return Math.max(0, rise(harm, 0, demand(activityOf(harm, ranges[person][period]), 0, whole)));
    }),
  );
  return sum(harms);
}
