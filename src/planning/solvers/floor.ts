import { least } from "../../numbers.js";
import type { Plan } from "../advice.js";
import { keepsLimits } from "../limits.js";
import type { Amounts, PersonalLimit, Problem, TimeLeft } from "../problem.js";
import { solve } from "../solve.js";
import { evenShares } from "../spread.js";

/** Everyone gets at least `floor`, or their least in `most` if that is less. */
export function withFloor(problem: Problem, most: Amounts, floor: number): Problem {
  const minimums = most.map((row, person): PersonalLimit => {
    const amount = Math.min(floor, least(row));
    return { person, kind: "minimum", amount: problem.whole ? Math.floor(amount) : amount };
  });
  return { ...problem, limits: { ...problem.limits, personal: [...problem.limits.personal, ...minimums] } };
}

/**
 * The problem in which nobody gets less than `floor`, or than their even share if that is less, with its best plan.
 * The floor gives way if it clashes with a limit that was asked for.
 */
export async function aboveFloor(
  problem: Problem,
  best: Plan,
  floor: number,
  timeLeft: TimeLeft,
): Promise<{ problem: Problem; best: Plan }> {
  if (floor === 0) return { problem, best };
  const floored = withFloor(problem, evenShares(problem), floor);
  if (keepsLimits(floored, best.amounts)) return { problem: floored, best };
  const found = await solve(floored, timeLeft);
  // The bound stays that of the problem as it was asked.
  return "conflict" in found
    ? { problem, best }
    : { problem: floored, best: { ...found, proven: best.proven, bound: best.bound } };
}
