import { indexes, sum } from "../../numbers.js";
import type { Plan } from "../advice.js";
import { type DrawnGains, LOW_SHARE } from "../drawn-gains.js";
import { evaluate } from "../evaluate.js";
import { mostGainedByIdling } from "../learners.js";
import { keepsLimits } from "../limits.js";
import type { Amounts, Problem, TimeLeft } from "../problem.js";
import { layOut } from "../program/layout.js";
import { affordableRanges, fromPools, inPool, lowsOf, spendable } from "../ranges.js";
import { shareOut } from "../separable/share-out.js";
import { settle, spreadEvenly } from "../spread.js";
import { teamCurves } from "../team-curves.js";
import { shareOfTime } from "../time.js";
import { climb, lowGain, tailGain } from "./climb.js";
import { tryEveryPlan } from "./every-plan.js";

const TIME_FOR_CLIMBS = 0.7;
const TOLERANCE = 1e-9;

/** No plan gains more than this if the scales are the truth. */
function mostGain(problem: Problem, scales: Float64Array): number {
  const { effects, unitEffects, base } = problem.table;
  const table = {
    ...problem.table,
    effects: effects.map((effect, index) => ({ ...effect, scale: scales[index] })),
    unitEffects: unitEffects.map((effect, index) => ({ ...effect, scale: scales[effects.length + index] })),
  };
  const truth: Problem = { ...problem, table, goal: "total" };
  const ranges = affordableRanges(truth);
  const idling = mostGainedByIdling(truth, ranges);
  if (idling === Infinity) return layOut(truth, ranges).ceiling - sum(base.map(sum));
  const { worth, gap } = shareOut(truth, teamCurves(table), ranges, () => 0);
  return worth + gap + idling;
}

// A plan's low gain is at most its best among any draws that outnumber those below it. The plan's worst serve well.
function lowGainBound(problem: Problem, drawn: DrawnGains, gains: Float64Array, timeLeft: TimeLeft): number {
  const needed = Math.ceil(LOW_SHARE * (gains.length - 1)) + 1;
  const worstFirst = indexes(gains.length).sort((a, b) => gains[a] - gains[b]);
  const ceilings = new Float64Array(gains.length).fill(Number.MAX_VALUE);
  for (const [rank, draw] of worstFirst.slice(0, 2 * needed).entries()) {
    if (rank < needed || timeLeft() > 0) ceilings[draw] = mostGain(problem, drawn.draws[draw]);
  }
  return lowGain(ceilings);
}

/**
 * Raises the gain that nine draws in ten exceed. For total output, `score` and `bound` are the total with that low
 * gain. Under another goal they keep their meaning, and caution chooses only among plans that score as well as `plain`.
 */
export function cautiousPlan(problem: Problem, drawn: DrawnGains, plain: Plan, timeLeft: TimeLeft): Plan {
  const forTotal = problem.goal === "total";
  const acceptable = (amounts: Amounts): boolean => forTotal || evaluate(problem, amounts).score >= plain.score;
  const usable = (amounts: Amounts): boolean => keepsLimits(problem, amounts) && acceptable(amounts);
  const ranges = affordableRanges(problem);
  const even = fromPools(problem, (pool) =>
    spreadEvenly(inPool(ranges, pool), spendable(problem, pool), problem.whole),
  );

  const search = { acceptable, timeLeft: shareOfTime(timeLeft, TIME_FOR_CLIMBS) };
  const found = [plain.amounts, even, lowsOf(ranges)].filter(usable).flatMap((start) => {
    const smooth = climb(problem, drawn, start, { ...search, measure: tailGain });
    return [start, climb(problem, drawn, smooth, { ...search, measure: lowGain })].map((amounts) =>
      settle(problem, amounts),
    );
  });
  const climbed = [plain.amounts, ...found.filter(usable)]
    .map((amounts) => ({ amounts, low: lowGain(drawn.ofPlan(amounts)) }))
    .reduce((best, other) => (other.low > best.low + TOLERANCE * Math.abs(best.low) ? other : best));
  const { amounts, complete } = tryEveryPlan(problem, drawn, climbed.amounts, { acceptable, timeLeft });

  const outcome = evaluate(problem, amounts);
  if (!forTotal) return { ...outcome, proven: complete && plain.proven, bound: Math.max(plain.bound, outcome.score) };
  const gains = drawn.ofPlan(amounts);
  const low = lowGain(gains);
  const room = complete ? 0 : lowGainBound(problem, drawn, gains, timeLeft) - low;
  const proven = room <= TOLERANCE * Math.abs(low);
  const score = outcome.total - outcome.gain + low;
  return { ...outcome, score, proven, bound: proven ? score : score + room };
}
