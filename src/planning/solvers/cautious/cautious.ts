import { indexes } from "../../../numbers.js";
import type { Plan } from "../../advice.js";
import { type DrawnGains, LOW_SHARE } from "../../drawn-gains.js";
import { evaluate } from "../../evaluate.js";
import { groupsOf, keepsGroup } from "../../groups.js";
import { keepsLimits } from "../../limits.js";
import type { Amounts, Problem, TimeLeft } from "../../problem.js";
import { affordableRanges, lowsOf } from "../../ranges.js";
import { evenSplit, roundOff } from "../../spread.js";
import { teamCurves } from "../../team-curves.js";
import { shareOfTime } from "../../time.js";
import { beats } from "../../tolerances.js";
import { solveSeparable } from "../lagrangian/separable.js";
import { mostGainedByIdling } from "../learners.js";
import { enumeratePlans } from "./enumerate.js";
import { cvar, localSearch, lowGain } from "./local-search.js";

// The rest of the time goes to proving the result.
const TIME_FOR_LOCAL_SEARCH = 0.7;

/** No plan gains more than this if the scales are the truth. */
function mostGain(problem: Problem, scales: Float64Array): number {
  const { effects, unitEffects } = problem.table;
  const table = {
    ...problem.table,
    effects: effects.map((effect, index) => ({ ...effect, scale: scales[index] })),
    unitEffects: unitEffects.map((effect, index) => ({ ...effect, scale: scales[effects.length + index] })),
  };
  const truth: Problem = { ...problem, table, goal: "total" };
  const ranges = affordableRanges(truth);
  const { value, gap } = solveSeparable(truth, teamCurves(table), ranges, () => 0);
  return value + gap + mostGainedByIdling(truth, ranges);
}

// A quantile is at most the same quantile of each draw's own optimum. Only the plan's worst draws are solved for it.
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
  const acceptable = (amounts: Amounts): boolean =>
    groupsOf(problem).every((group) => keepsGroup(group, amounts)) &&
    (forTotal || evaluate(problem, amounts).score >= plain.score);
  const usable = (amounts: Amounts): boolean => keepsLimits(problem, amounts) && acceptable(amounts);
  const ranges = affordableRanges(problem);

  const search = { acceptable, timeLeft: shareOfTime(timeLeft, TIME_FOR_LOCAL_SEARCH) };
  const found = [plain.amounts, evenSplit(problem, ranges), lowsOf(ranges)].filter(usable).flatMap((start) => {
    const smooth = localSearch(problem, drawn, start, { ...search, measure: cvar });
    return [start, localSearch(problem, drawn, smooth, { ...search, measure: lowGain })].map((amounts) =>
      roundOff(problem, amounts),
    );
  });
  const searched = [plain.amounts, ...found.filter(usable)]
    .map((amounts) => ({ amounts, low: lowGain(drawn.ofPlan(amounts)) }))
    .reduce((best, other) => (beats(other.low, best.low) ? other : best));
  const { amounts, complete } = enumeratePlans(problem, drawn, searched.amounts, { acceptable, timeLeft });

  const outcome = evaluate(problem, amounts);
  if (!forTotal) return { ...outcome, proven: complete && plain.proven, bound: Math.max(plain.bound, outcome.score) };
  const gains = drawn.ofPlan(amounts);
  const low = lowGain(gains);
  const room = complete ? 0 : lowGainBound(problem, drawn, gains, timeLeft) - low;
  const proven = !beats(low + room, low);
  const score = outcome.total - outcome.gain + low;
  return { ...outcome, score, proven, bound: proven ? score : score + room };
}
