// Written from the types' descriptions alone, and shares no code with the solver.
import type { Amounts, Problem } from "../../src/planning/problem.js";

export const add = (values: number[]) => values.reduce((total, value) => total + value, 0);

export function outputsOf({ table }: Problem, amounts: Amounts, scales?: Float64Array) {
  const outputs = table.base.map((row) => [...row]);
  table.effects.forEach((effect, index) => {
    const held = amounts[effect.holder][effect.period];
    let added = (scales?.[index] ?? effect.scale) * (effect.bend ? Math.log(1 + effect.bend * held) : held);
    const learning = table.learning[effect.holder];
    if (learning && effect.holder === effect.receiver) {
      let experience = learning.experience;
      for (const amount of amounts[effect.holder].slice(0, effect.period + 1)) {
        experience += amount >= learning.threshold ? 1 : -learning.fade * experience;
      }
      added *= learning.skill(experience);
    }
    outputs[effect.receiver][effect.arrives] += added;
  });
  table.unitEffects.forEach(({ unit, period, receiver, scale }, index) => {
    const held = add(table.units[unit].map((member) => amounts[member][period]));
    outputs[receiver][period] += (scales?.[table.effects.length + index] ?? scale) * held;
  });
  return outputs;
}

export function measure(problem: Problem, amounts: Amounts) {
  const outputs = outputsOf(problem, amounts);
  const total = add(outputs.flat());
  const worstPeriod = Math.min(...outputs[0].map((_, period) => add(outputs.map((row) => row[period]))));
  return { total, score: { total, worstPeriod, worstPerson: Math.min(...outputs.map(add)) }[problem.goal] };
}

function rowAllowed({ limits, whole }: Problem, person: number, row: number[]) {
  const mine = limits.personal.filter((limit) => limit.person === person);
  const intakes: number[] = [];
  return row.every((amount, period) => {
    const running = add(intakes.filter((_, since) => since + limits.stay > period));
    intakes.push(amount - limits.committed[person][period] - running);
    return (
      intakes[period] >= -1e-7 * Math.max(...row) &&
      amount >= 0 &&
      (!whole || Number.isInteger(amount)) &&
      (amount <= limits.cap || mine.some(({ kind }) => kind === "cap")) &&
      (amount >= limits.minimum || mine.some(({ kind }) => kind === "exclude")) &&
      mine.every(
        (limit) =>
          ({
            pin: amount === limit.amount,
            cap: amount <= limit.amount,
            minimum: amount >= limit.amount,
            exclude: amount === 0,
          })[limit.kind],
      )
    );
  });
}

function teamAllowed({ budget, limits, current }: Problem, amounts: Amounts) {
  const changed = amounts.filter((row, person) => row.some((amount) => amount !== current[person]));
  if (limits.maxChanges !== null && changed.length > limits.maxChanges) return false;
  if (budget.kind === "overall") return add(amounts.flat()) <= budget.amount;
  return budget.amounts.every((limit, period) => add(amounts.map((row) => row[period])) <= limit);
}

function groupsAllowed({ limits: { groups = [] } }: Problem, amounts: Amounts) {
  return groups.every(({ members, low, high }) =>
    amounts[0]
      .map((_, period) => add(members.map((member) => amounts[member][period])))
      .every((held) => held > low - 1e-6 && held < high + 1e-6),
  );
}

export function allowed(problem: Problem, amounts: Amounts) {
  return (
    teamAllowed(problem, amounts) &&
    groupsAllowed(problem, amounts) &&
    amounts.every((row, person) => rowAllowed(problem, person, row))
  );
}

/** Every plan within the limits whose amounts are among `levels`. */
export function everyPlan(problem: Problem, levels: number[]): Amounts[] {
  let rows: number[][] = [[]];
  for (const _ of problem.table.base[0]) rows = rows.flatMap((row) => levels.map((level) => [...row, level]));
  let plans: Amounts[] = [[]];
  for (const person of problem.table.base.keys()) {
    const mine = rows.filter((row) => rowAllowed(problem, person, row));
    plans = plans.flatMap((plan) => mine.map((row) => [...plan, row])).filter((plan) => teamAllowed(problem, plan));
  }
  return plans.filter((plan) => groupsAllowed(problem, plan));
}

/** The best score, and the best total among the plans that have it. Null if there is no plan. */
export function bestOf(problem: Problem, levels: number[]) {
  const measures = everyPlan(problem, levels).map((plan) => measure(problem, plan));
  if (measures.length === 0) return null;
  const score = measures.reduce((best, other) => Math.max(best, other.score), -Infinity);
  const tied = measures.filter((other) => other.score >= score - 1e-10);
  return { score, total: tied.reduce((best, other) => Math.max(best, other.total), -Infinity) };
}
