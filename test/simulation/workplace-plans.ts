import { dot, greatest, indexes, mean, sum } from "../../src/numbers.js";
import { planFor } from "./plans.js";
import type { Workplace } from "./workplace.js";

/** The best split of concave curves, a unit at a time. */
function greedySplit({ budget, cap }: Workplace, curves: ((amount: number) => number)[]): number[] {
  const amounts = curves.map(() => 0);
  for (let left = budget; left > 0; left--) {
    const gains = curves.map((curve, at) =>
      amounts[at] < cap ? curve(amounts[at] + 1) - curve(amounts[at]) : -Infinity,
    );
    amounts[gains.indexOf(greatest(gains))]++;
  }
  return amounts;
}

/** A rival: one elasticity by ridge regression within people, times each person's rate over their latest year. */
function analystSplit(workplace: Workplace): number[] {
  const people = workplace.panel.people.map(({ amounts, outputs }) => ({
    amounts: amounts[0].map(Number),
    outputs: outputs.map(Number),
  }));
  const moves = people.flatMap(({ amounts }) =>
    amounts.map((amount) => Math.log(amount) - mean(amounts.map(Math.log))),
  );
  const swings = people.flatMap(({ outputs }) => outputs.map((output) => output / mean(outputs) - 1 || 0));
  const elasticity = Math.min(0.85, Math.max(0.05, (dot(moves, swings) + 1) / (dot(moves, moves) + 2)));
  const rates = people.map(
    ({ amounts, outputs }) => sum(outputs.slice(-12)) / sum(amounts.slice(-12).map((amount) => amount ** elasticity)),
  );
  return greedySplit(
    workplace,
    rates.map((rate) => (amount) => rate * amount ** elasticity),
  );
}

/** Allot's plan for today's total beside other splits, in per cent of true output over today's split. */
export async function planWorkplace(workplace: Workplace) {
  const { panel, today, budget, cap, truths } = workplace;
  const { plan, schemes } = await planFor(panel, { budget, cap, whole: true });
  const amounts = plan.amounts.map(([amount]) => amount);
  const total = (split: number[]) => sum(split.map((amount, person) => truths[person](amount)));
  const lead = (split: number[]) => 100 * (total(split) / total(today) - 1);
  return {
    delivered: lead(amounts),
    promised: (100 * (plan.gain - schemes.current.gain)) / total(today),
    analyst: lead(analystSplit(workplace)),
    even: lead(indexes(today.length).map(() => budget / today.length)),
    best: lead(greedySplit(workplace, truths)),
    loses: Number(lead(amounts) < -0.5),
    starves: Number(amounts.includes(0)),
  };
}
