import { clamp, greatest, mean, sum } from "../../numbers.js";
import type { Outcome } from "../advice.js";
import { addCurve, addEffect, type Curve, flatCurve } from "../curve.js";
import { addInto, type DrawnGains, LOW_SHARE, likelyHelps, shareAhead } from "../drawn-gains.js";
import { evaluate } from "../evaluate.js";
import { withinGroups } from "../groups.js";
import { differsFromToday } from "../limits.js";
import type { Amounts, Problem, Restraint, TimeLeft } from "../problem.js";
import { affordableRanges, fromPools, inPool, type Range, type Ranges, spendable } from "../ranges.js";
import { goalFollowsTotal } from "../solve.js";
import { roundOff, spreadEvenly } from "../spread.js";
import { teamCurves } from "../team-curves.js";
import { exceeds } from "../tolerances.js";
import { repair } from "./heuristics.js";
import { groupedRanges, solveSeparable } from "./lagrangian/separable.js";

/** A lead counts for its mean less so many standard deviations. */
const RISK = 0.1;
/** A move must add this part of what the amounts moved are worth. Real responses bend more than any fitted curve. */
const MOVING_COST = 0.03;
/** Leaving the baseline at all must add the lesser of these shares of its total and of its gain. */
const SMALL_LEAD = { total: 0.003, gain: 0.02 };
/** Both charges fade out as doubt about the resource's worth nears this share of it: a team that never moves never learns. */
const OPEN_DOUBT = 0.45;
/** The penalties that lead from the baseline to the maximiser, in parts of what a share is worth. */
const STRENGTHS = [0.5, 0.12, 0.03];
/** So strong that the gain only decides who gets the whole units that do not divide. */
const OVERRIDING = 1e6;
/** Of a share's worth. Between equal gains a unit goes to the higher output, since responses tend to go with it. */
const TIE_BREAK = 1e-4;

function rootMeanSquare(values: ArrayLike<number>): number {
  return Math.sqrt(mean(Array.from(values, (value) => value ** 2)));
}

function deviation(values: Float64Array): number {
  const centre = mean(values);
  return rootMeanSquare(values.map((value) => value - centre));
}

/** Under a limit on changes, those whom the maximiser leaves alone stay as they are, which keeps the limit. */
function rangesAround(problem: Problem, best: Amounts): Ranges {
  return affordableRanges(problem).map((row, person) => {
    const held = problem.limits.maxChanges !== null && !differsFromToday(problem, person, best[person]);
    return held ? best[person].map((amount) => ({ low: amount, high: amount })) : row;
  });
}

/** The nearest amounts that spend the budget. Less scales them down, since equal cuts would leave a part-timer with nothing. */
function fitted(wanted: number[], within: Range[], budget: number): number[] {
  const total = sum(wanted);
  const from = exceeds(total, budget) ? wanted.map((amount) => (amount * budget) / total) : wanted;
  const offsets = within.map(({ low, high }, at) => ({ low: low - from[at], high: high - from[at] }));
  const moves = spreadEvenly(offsets, budget - sum(from), false);
  return within.map(({ low, high }, at) => clamp(from[at] + moves[at], low, high));
}

/** The split that is nearest to these amounts, by person, within the budget and the limits. */
function project(problem: Problem, ranges: Ranges, origin: number[]): Amounts {
  const narrowed = withinGroups(problem, ranges, ({ members, within }, total) =>
    fitted(
      members.map((member) => origin[member]),
      within,
      total,
    ),
  );
  const wanted = ranges.map((row, person) => row.map(() => origin[person]));
  return fromPools(problem, (pool) => fitted(inPool(wanted, pool), inPool(narrowed, pool), spendable(problem, pool)));
}

/**
 * Minus the Kullback–Leibler divergence from `centre`, smoothed by one share: about -((amount - centre) / share)². It
 * is a line plus a logarithm, so the solver takes it like any response.
 */
function closeness(centre: number, share: number): Curve {
  return { slope: -4 / share, logs: [{ scale: (4 * (centre + share)) / share, bend: 1 / share }] };
}

/**
 * The plan to recommend, and the baseline that it stays near: an even split, or today's where that does better. Of the
 * plans on the way from there to the maximiser, it is the one whose lead is worth most once its risk is taken off.
 */
export function shrink(
  problem: Problem,
  drawn: DrawnGains,
  best: Outcome,
  { today, blind }: Restraint,
  timeLeft: TimeLeft,
): { outcome: Outcome; baseline: "even" | "today" } {
  const { whole, table } = problem;
  const ranges = rangesAround(problem, best.amounts);
  const [even, asToday] = [today.map(() => 0), today].map((origin) => project(problem, ranges, origin));
  const count = even.length * even[0].length;
  const share = sum(even.map(sum)) / count;
  if (share === 0) return { outcome: best, baseline: "even" };
  // What the last share adds, at the rate of its second half. A root mean square, so that doubt counts as well as worth.
  const halves = addInto(
    drawn.ofPlan(even).slice(),
    drawn.ofPlan(even.map((row) => row.map((amount) => amount / 2))),
    -1,
  );
  const worth = (2 * rootMeanSquare(halves)) / count || 1;
  const doubt = deviation(halves) / rootMeanSquare(halves) || 0;
  const settled = Math.max(0, 1 - (doubt / OPEN_DOUBT) ** 2);

  function meritOver(centres: Amounts, amounts: Amounts): number {
    const leads = addInto(drawn.ofPlan(amounts).slice(), drawn.ofPlan(centres), -1);
    const moves = centres.flatMap((row, person) =>
      row.map((centre, period) => (amounts[person][period] - centre) / share),
    );
    return mean(leads) - RISK * deviation(leads) - settled * MOVING_COST * worth * count * rootMeanSquare(moves);
  }
  const baseline = blind || meritOver(even, asToday) > 0 ? "today" : "even";
  const centres = baseline === "today" ? asToday : even;

  function feasible(amounts: Amounts): Amounts {
    return roundOff(problem, repair(problem, roundOff(problem, amounts), best.amounts));
  }

  function penalised(strength: number, among: Ranges): Amounts {
    const highest = Math.abs(greatest(table.base.map(greatest))) || 1;
    const curves = teamCurves(table).map((row, person) =>
      row.map((gain, period) => {
        const curve = flatCurve();
        addCurve(curve, gain, 1);
        // Half a unit more makes a whole amount round up, so that the budget is spent.
        addCurve(curve, closeness(centres[person][period] + (whole ? 0.5 : 0), share), strength * worth);
        if (whole) addEffect(curve, (TIE_BREAK * worth * table.base[person][period]) / highest / share, 0);
        return curve;
      }),
    );
    return feasible(solveSeparable(problem, curves, groupedRanges(problem, curves, among, timeLeft), timeLeft).amounts);
  }

  const roundings = centres.map((row) => row.map((centre) => ({ low: Math.floor(centre), high: Math.ceil(centre) })));
  const nearest = whole ? penalised(OVERRIDING, roundings) : feasible(centres);
  const bestGains = drawn.ofPlan(best.amounts);
  // A budget is not held back, or moved about, for a resource that only may do harm.
  const isIdle = !likelyHelps(bestGains) && shareAhead(bestGains, drawn.ofPlan(nearest)) < 1 - LOW_SHARE;
  if (blind || isIdle) return { outcome: evaluate(problem, nearest), baseline };
  // A penalty would defeat any other goal than total output.
  if (!goalFollowsTotal(problem)) return { outcome: best, baseline };
  const path = [nearest, ...STRENGTHS.map((strength) => penalised(strength, ranges)), best.amounts];
  const { total, gain } = evaluate(problem, nearest);
  const smallLead = Math.min(SMALL_LEAD.total * Math.abs(total), SMALL_LEAD.gain * Math.abs(gain));
  const merits = path.map((amounts) => meritOver(centres, amounts) - (amounts === nearest ? 0 : settled * smallLead));
  return { outcome: evaluate(problem, path[merits.indexOf(greatest(merits))]), baseline };
}
