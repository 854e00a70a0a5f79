import { indexes, least, sum } from "../numbers.js";
import type { Outcome } from "./advice.js";
import type { Amounts, Goal, Problem } from "./problem.js";
import { type Learning, shape } from "./table.js";

export function nextExperience(learning: Learning, experience: number, holds: boolean): number {
  return holds ? experience + 1 : experience * (1 - learning.fade);
}

/** By period: what multiplies the effects of one person's amounts on their own output. */
export function skillsAlong(learning: Learning | null, amounts: readonly number[]): number[] {
  if (!learning) return amounts.map(() => 1);
  let { experience } = learning;
  return amounts.map((amount) => {
    experience = nextExperience(learning, experience, amount >= learning.threshold);
    return learning.skill(experience);
  });
}

/** `shape`, with a fraction of a whole unit taken as that chance of drawing it by lot. */
export function expectedShape(amount: number, bend: number, whole: boolean): number {
  const below = Math.floor(amount);
  if (!whole || below === amount) return shape(amount, bend);
  return (below + 1 - amount) * shape(below, bend) + (amount - below) * shape(below + 1, bend);
}

/** `skillsAlong`, for someone who draws every such unit: only then does the skill count. */
export function skillsIfDrawn(learning: Learning | null, amounts: readonly number[], whole: boolean): number[] {
  return skillsAlong(learning, whole && learning ? amounts.map(Math.ceil) : amounts);
}

/** The sums of which the goal raises the least. Together they make up the total. */
export function goalParts(goal: Goal, outputs: number[][]): number[] {
  if (goal === "worstPeriod") return indexes(outputs[0].length).map((period) => sum(outputs.map((row) => row[period])));
  const byPerson = outputs.map(sum);
  return goal === "worstPerson" ? byPerson : [sum(byPerson)];
}

/** The outcome of any amounts, whether or not they keep to the limits. */
export function evaluate(problem: Pick<Problem, "table" | "whole" | "goal">, amounts: Amounts): Outcome {
  const { base, effects, units, unitEffects, learning } = problem.table;
  const outputs = base.map((row) => [...row]);
  const gains = base.map((row) => row.map(() => 0));
  const skills = learning.map((own, person) => own && skillsIfDrawn(own, amounts[person], problem.whole));
  for (const { holder, period, receiver, arrives, scale, bend } of effects) {
    const skill = holder === receiver ? (skills[holder]?.[period] ?? 1) : 1;
    const added = skill * scale * expectedShape(amounts[holder][period], bend, problem.whole);
    outputs[receiver][arrives] += added;
    gains[holder][period] += added;
  }
  const held = units.map((members) =>
    base[0].map((_, period) => sum(members.map((member) => amounts[member][period]))),
  );
  const worth = held.map((row) => row.map(() => 0));
  for (const { unit, period, receiver, scale } of unitEffects) {
    outputs[receiver][period] += scale * held[unit][period];
    worth[unit][period] += scale;
  }
  for (const [unit, members] of units.entries()) {
    for (const member of members) {
      for (const [period, scale] of worth[unit].entries()) gains[member][period] += scale * amounts[member][period];
    }
  }
  const score = least(goalParts(problem.goal, outputs));
  return { amounts, outputs, gains, gain: sum(gains.map(sum)), total: sum(outputs.map(sum)), score };
}
