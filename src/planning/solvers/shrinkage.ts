import { clamp, greatest, mean, quantile, sum } from "../../numbers.js";
import type { Outcome } from "../advice.js";
import { addCurve, addEffect, type Curve, flatCurve, rise } from "../curve.js";
import { type DrawnGains, LOW_SHARE, likelyHelps, shareAhead } from "../drawn-gains.js";
import { evaluate } from "../evaluate.js";
import { differsFromToday } from "../limits.js";
import type { Amounts, Baseline, Problem, TimeLeft } from "../problem.js";
import { affordableRanges, fromPools, inPool, type Ranges, spendable } from "../ranges.js";
import { goalFollowsTotal } from "../solve.js";
import { roundOff, spreadEvenly } from "../spread.js";
import { teamCurves } from "../team-curves.js";
import { beats, exceeds } from "../tolerances.js";
import { repair } from "./heuristics.js";
import { groupedRanges, solveSeparable } from "./lagrangian/separable.js";

/** To be worth it, moving someone a whole share off the baseline must add this part of what a share is worth. */
const SHRINKAGE = 0.02;
/** The baseline itself is recommended if the shrunk plan leads it by less than this part of the gain. */
const SMALL_LEAD = 0.005;
/** Or if that plan beats it in under this share of the draws. A higher bar keeps a team from ever trying other amounts. */
const TOSS_UP = 0.6;
/**
 * Or if the 80% range of the baseline's gain is narrower than this part of it. A history that measures the response so well and
 * still cannot tell the plans apart shows that people are alike, and there is little left to learn from a bolder plan.
 */
const WELL_MEASURED = 0.35;
/** Parts of `SHRINKAGE`, tried in turn until the plan is no longer clearly worse than the maximiser. */
const EASINGS = [1, 1 / 4, 1 / 16];
/** So strong that the gain only decides who gets the whole units that do not divide. */
const OVERRIDING = 1e6;
/** Of a share's worth. Between equal gains a unit goes to the higher output, since responses tend to go with it. */
const TIE_BREAK = 1e-4;

/** Under a limit on changes, those whom the maximiser leaves alone stay as they are, which keeps the limit. */
function rangesAround(problem: Problem, best: Amounts): Ranges {
  return affordableRanges(problem).map((row, person) => {
    const held = problem.limits.maxChanges !== null && !differsFromToday(problem, person, best[person]);
    return held ? best[person].map((amount) => ({ low: amount, high: amount })) : row;
  });
}

/**
 * The Euclidean projection of the baseline on the amounts that spend each budget within the ranges. A smaller budget
 * first scales the baseline down, since equal cuts would leave a part-timer with nothing.
 */
function project(problem: Problem, ranges: Ranges, baseline: Baseline): Amounts {
  const origin = ranges.map((row, person) => row.map(() => (baseline.kind === "even" ? 0 : baseline.amounts[person])));
  return fromPools(problem, (pool) => {
    const [wanted, within, budget] = [inPool(origin, pool), inPool(ranges, pool), spendable(problem, pool)];
    const total = sum(wanted);
    const from = exceeds(total, budget) ? wanted.map((amount) => (amount * budget) / total) : wanted;
    const offsets = within.map(({ low, high }, at) => ({ low: low - from[at], high: high - from[at] }));
    const moves = spreadEvenly(offsets, budget - sum(from), false);
    return within.map(({ low, high }, at) => clamp(from[at] + moves[at], low, high));
  });
}

/**
 * Minus the Kullback–Leibler divergence from `centre`, smoothed by one share: about -((amount - centre) / share)². It
 * is a line plus a logarithm, so the solver takes it like any response.
 */
function closeness(centre: number, share: number): Curve {
  const curve = flatCurve();
  addEffect(curve, -4 / share, 0);
  addEffect(curve, (4 * (centre + share)) / share, 1 / share);
  return curve;
}

function roundings(centres: Amounts): Ranges {
  return centres.map((row) => row.map((centre) => ({ low: Math.floor(centre), high: Math.ceil(centre) })));
}

/**
 * Moves the maximiser towards the baseline, by a penalty on the distance, as far as the draws cannot tell the two
 * plans apart. The loss is of second order in the penalty, since only moves that were worth little are undone.
 */
export function shrink(
  problem: Problem,
  drawn: DrawnGains,
  best: Outcome,
  baseline: Baseline,
  timeLeft: TimeLeft,
): Outcome {
  const { whole } = problem;
  const ranges = groupedRanges(problem, teamCurves(problem.table), rangesAround(problem, best.amounts), timeLeft);
  const centres = project(problem, ranges, baseline);
  const count = centres.length * centres[0].length;
  const share = sum(centres.map(sum)) / count;
  if (share === 0) return best;
  const curves = teamCurves(problem.table);
  // Half a unit more makes a whole amount round up, so that the budget is spent.
  const penaltyAt = (person: number, period: number): Curve =>
    closeness(centres[person][period] + (whole ? 0.5 : 0), share);
  const [bestGains, baselineGains] = [best.amounts, centres].map((amounts) => drawn.ofPlan(amounts));
  // A root mean square, so that doubt about the resource's worth counts as well as its worth.
  const worth = Math.sqrt(mean(baselineGains.map((gain) => gain ** 2))) / count || 1;
  const { base } = problem.table;
  const highest = Math.abs(greatest(base.map(greatest))) || 1;

  function feasible(amounts: Amounts): Outcome {
    return evaluate(problem, roundOff(problem, repair(problem, roundOff(problem, amounts), best.amounts)));
  }

  function penalised(strength: number, among: Ranges, tieBreak = 0): Outcome {
    function adjusted(gain: Curve, person: number, period: number): Curve {
      const curve = flatCurve();
      addCurve(curve, gain, 1);
      addCurve(curve, penaltyAt(person, period), strength * worth);
      addEffect(curve, (tieBreak * worth * base[person][period]) / highest, 0);
      return curve;
    }
    return feasible(solveSeparable(problem, curves, among, timeLeft, adjusted).amounts);
  }

  /** Stays and learning are left out of the penalised problem, so its answer may turn out no better. */
  function improves(outcome: Outcome, strength: number): boolean {
    const nearer = outcome.amounts.map((row, person) =>
      sum(row.map((amount, period) => rise(penaltyAt(person, period), best.amounts[person][period], amount))),
    );
    return beats(outcome.gain + strength * worth * sum(nearer), best.gain);
  }

  const isAsGood = ({ amounts }: Outcome): boolean => shareAhead(bestGains, drawn.ofPlan(amounts)) < 1 - LOW_SHARE;
  const nearest = whole ? penalised(OVERRIDING, roundings(centres), TIE_BREAK) : feasible(centres);
  if (baseline.kind === "today") return nearest;
  const mayBeNearest = isAsGood(nearest);
  if (mayBeNearest && !likelyHelps(bestGains)) return nearest;
  if (!goalFollowsTotal(problem)) return best;
  const range = quantile(baselineGains, 1 - LOW_SHARE) - quantile(baselineGains, LOW_SHARE);
  if (mayBeNearest && range < WELL_MEASURED * mean(baselineGains)) return nearest;

  function eased(): Outcome {
    for (const easing of EASINGS) {
      const outcome = penalised(easing * SHRINKAGE, ranges);
      if (!improves(outcome, easing * SHRINKAGE)) break;
      if (isAsGood(outcome)) return outcome;
    }
    return best;
  }
  const shrunk = eased();
  const leadIsSmall = shrunk.gain - nearest.gain <= SMALL_LEAD * shrunk.gain;
  const isTossUp = shareAhead(drawn.ofPlan(shrunk.amounts), baselineGains) < TOSS_UP;
  return mayBeNearest && (leadIsSmall || isTossUp) ? nearest : shrunk;
}
