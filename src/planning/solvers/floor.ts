import { least } from "../../numbers.js";
import type { Plan } from "../advice.js";
import type { PersonalLimit, Problem, TimeLeft } from "../problem.js";
import { solve } from "../solve.js";
import { evenShares } from "../spread.js";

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
  const minimums = evenShares(problem).map((shares, person): PersonalLimit => {
    const amount = Math.min(floor, least(shares));
    return { person, kind: "minimum", amount: problem.whole ? Math.floor(amount) : amount };
  });
  const floored = { ...problem, limits: { ...problem.limits, personal: [...problem.limits.personal, ...minimums] } };
  if (minimums.every(({ person, amount }) => least(best.amounts[person]) >= amount)) return { problem: floored, best };
  const found = await solve(floored, timeLeft);
  // The bound stays that of the problem as it was asked.
  return "conflict" in found
    ? { problem, best }
    : { problem: floored, best: { ...found, proven: best.proven, bound: best.bound } };
}
