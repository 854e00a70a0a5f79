import { clamp, greatest, indexes, quantile, sum } from "../../../numbers.js";
import { addInto, type DrawnGains, LOW_SHARE } from "../../drawn-gains.js";
import type { Amounts, Problem, TimeLeft } from "../../problem.js";
import { affordableRanges, periodCount } from "../../ranges.js";
import { stepOf } from "../../step.js";
import { beats } from "../../tolerances.js";
import { type PersonChange, WorkingPlan, withChanges } from "../../working-plan.js";

// Only the most promising steps up and down are paired, which keeps a pass linear in people.
const SHORTLIST = 10;
// A backstop for each step size.
const MOST_PASSES = 200;
const STEPS_KEPT = 5000;
// As a share of the step that a manager is shown. Finer moves would only chase the luck of the draws.
const FINEST = 0.25;

interface Move extends PersonChange {
  gains: Float64Array;
  /** What it adds in the draws that are now worst. */
  tailEffect: number;
}

export interface LocalSearch {
  measure: (gains: Float64Array) => number;
  acceptable: (amounts: Amounts) => boolean;
  timeLeft: TimeLeft;
}

export function lowGain(gains: Float64Array): number {
  return quantile(gains, LOW_SHARE);
}

/** Conditional value at risk: the mean of the worst draws. Smoother than a quantile, so local search stalls less. */
export function cvar(gains: Float64Array): number {
  const count = Math.ceil(2 * LOW_SHARE * gains.length);
  return sum(gains.toSorted().subarray(0, count)) / count;
}

// Halves of a power of two add up without rounding error, so amounts return exactly to where they were.
function stepSizes(problem: Problem): number[] {
  const widest = greatest(
    affordableRanges(problem)
      .flat()
      .map(({ low, high }) => high - low),
  );
  const finest = Math.min(widest / 2, FINEST * stepOf(problem));
  const sizes: number[] = [];
  for (let size = 2 ** Math.floor(Math.log2(widest)); size > 0 && size >= finest; size /= 2) sizes.push(size);
  return problem.whole ? sizes.filter((size) => size >= 1) : sizes;
}

/** A step that would pass a limit stops at it, so that no crumb is left behind. */
function stepWithinRange(working: WorkingPlan, person: number, period: number, size: number): PersonChange {
  const ranges = working.ranges[person];
  return {
    person,
    row: working.shift(person, period, size).row.map((amount, at) => clamp(amount, ranges[at].low, ranges[at].high)),
  };
}

/** Local search: gives, takes and moves ever smaller steps for as long as that raises the measure. */
export function localSearch(
  problem: Problem,
  drawn: DrawnGains,
  start: Amounts,
  { measure, acceptable, timeLeft }: LocalSearch,
): Amounts {
  const working = new WorkingPlan(problem, start);
  let gains = drawn.ofPlan(start);
  let best = measure(gains);

  // A pass moves few people, so the next one weighs nearly the same steps.
  const weighed = new Map<string, Float64Array>();

  function shortlist(periods: number[], size: number): Move[] {
    const cutoff = quantile(gains, 2 * LOW_SHARE);
    const worst = indexes(gains.length).filter((draw) => gains[draw] <= cutoff);
    return periods
      .flatMap((period) => start.map((_, person) => stepWithinRange(working, person, period, size)))
      .filter((change) => change.row.some((amount, at) => amount !== working.amounts[change.person][at]))
      .filter((change) => working.suits(change))
      .map(({ person, row }) => {
        const key = `${person} ${working.amounts[person]} ${row}`;
        const added = weighed.get(key) ?? drawn.ofChange(person, working.amounts[person], row);
        if (weighed.size >= STEPS_KEPT) weighed.clear();
        weighed.set(key, added);
        return { person, row, gains: added, tailEffect: sum(worst.map((draw) => added[draw])) };
      })
      .sort((a, b) => b.tailEffect - a.tailEffect)
      .slice(0, Math.max(SHORTLIST, Math.sqrt(start.length)));
  }

  function take(steps: Move[]): boolean {
    if (!working.allows(steps)) return false;
    const next = steps.reduce((total, step) => addInto(total, step.gains), gains.slice() as Float64Array);
    const reached = measure(next);
    if (!beats(reached, best) || !acceptable(withChanges(working.amounts, steps))) return false;
    working.apply(steps);
    [gains, best] = [next, reached];
    return true;
  }

  function pass(periods: number[], size: number): boolean {
    const [ups, downs] = [shortlist(periods, size), shortlist(periods, -size)];
    const pairs = ups.flatMap((up) => downs.filter(({ person }) => person !== up.person).map((down) => [up, down]));
    const candidates = [...pairs, ...[...ups, ...downs].map((step) => [step])];
    const tailEffect = (move: Move[]): number => sum(move.map((step) => step.tailEffect));
    const moved = new Set<number>();
    for (const move of candidates.sort((a, b) => tailEffect(b) - tailEffect(a))) {
      if (timeLeft() <= 0) return false;
      if (move.some(({ person }) => moved.has(person)) || !take(move)) continue;
      for (const { person } of move) moved.add(person);
    }
    return moved.size > 0;
  }

  const periods = indexes(periodCount(problem));
  const groups = problem.budget.kind === "overall" ? [periods] : periods.map((period) => [period]);
  for (const size of stepSizes(problem)) {
    for (let passes = 0; passes < MOST_PASSES; passes++) {
      if (groups.filter((group) => timeLeft() > 0 && pass(group, size)).length === 0) break;
    }
  }
  // The steps may not divide the budget, so what they leave is offered as one last step.
  for (const period of periods) if (working.room(period) > 0) pass([period], working.room(period));
  return working.amounts;
}
