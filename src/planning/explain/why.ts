import { sum } from "../../numbers.js";
import type { Outcome, PersonReason } from "../advice.js";
import { evaluate } from "../evaluate.js";
import { differsFromToday } from "../limits.js";
import type { Problem } from "../problem.js";
import { inPool, personalLimits, spendable } from "../ranges.js";
import { stepOf } from "../step.js";
import { type PersonChange, WorkingPlan } from "../working-plan.js";

/** A step, cut short where less than that is left between the person's amount and `end`. */
function stepToward(working: WorkingPlan, person: number, end: number, step: number): PersonChange {
  const distance = end - working.amounts[person][0];
  if (Math.abs(distance) > step) return working.shift(person, 0, Math.sign(distance) * step);
  const { row } = working.shift(person, 0, distance);
  return { person, row: row.with(0, end) };
}

function heldBy(problem: Problem, working: WorkingPlan, person: number, frozen: boolean): PersonReason["heldBy"] {
  const kinds = personalLimits(problem)[person].map(({ kind }) => kind);
  if (kinds.includes("exclude")) return "exclude";
  if (kinds.includes("pin")) return "pin";
  if (working.amounts[person][0] >= working.ranges[person][0].high) return "cap";
  if (frozen) return "maxChanges";
  const promised = sum(problem.limits.committed.map(([first]) => first));
  if (promised > 0 && promised >= spendable(problem, working.pools[0])) return "commitments";
  // Budget is left now, but a unit would stay into a period that has none.
  const left = working.pools[0].budget - sum(inPool(working.amounts, working.pools[0]));
  const step = stepOf(problem);
  return left >= step && working.room(0) < step ? "commitments" : null;
}

function keptBy(problem: Problem, working: WorkingPlan, person: number, frozen: boolean): PersonReason["keptBy"] {
  const held = working.amounts[person][0];
  if (personalLimits(problem)[person].some(({ kind }) => kind === "pin")) return "pin";
  if (held === 0) return null;
  if (held > working.ranges[person][0].low) return frozen ? "maxChanges" : null;
  const promised = problem.limits.committed[person][0];
  return held <= (problem.whole ? Math.ceil(promised) : promised) ? "commitments" : "minimum";
}

/**
 * Figures are in team output, whatever the goal, and count a step for as long as it stays. Nobody at or below `floor`
 * is a rival, since the plan would not cut them.
 */
export function explainPerson(problem: Problem, plan: Outcome, person: number, floor = 0): PersonReason {
  const step = stepOf(problem);
  const { amounts } = plan;
  const working = new WorkingPlan(problem, amounts);
  const held = plan.gains.map(sum);
  const up = working.shift(person, 0, step);
  // Gains add up over holders, so one evaluation prices everyone's last step.
  const lowered = amounts.map((_, other) =>
    stepToward(working, other, 0, step).row.map((amount) => Math.max(0, amount)),
  );
  const lastSteps = evaluate(problem, lowered).gains.map((row, other) => held[other] - sum(row));
  const changed = amounts.filter((row, other) => differsFromToday(problem, other, row)).length;
  const frozen =
    changed >= (problem.limits.maxChanges ?? Infinity) && !differsFromToday(problem, person, amounts[person]);

  const rivals = amounts.flatMap(([first], other) => {
    const { low } = working.ranges[other][0];
    if (other === person || first <= Math.max(low, floor)) return [];
    const given = Math.min(step, first);
    // A part of a step is compared at the rate of a whole one.
    const down = stepToward(working, other, low, step);
    return working.withinChanges([down]) && working.withinGroups([down, up])
      ? [{ person: other, adds: (lastSteps[other] * step) / given }]
      : [];
  });
  return {
    step,
    nextAdds: sum(evaluate(problem, amounts.with(person, up.row)).gains[person]) - held[person],
    lastAdds: amounts[person][0] > 0 ? lastSteps[person] : null,
    heldBy: heldBy(problem, working, person, frozen),
    keptBy: keptBy(problem, working, person, frozen),
    rival: rivals.sort((a, b) => a.adds - b.adds)[0] ?? null,
  };
}
