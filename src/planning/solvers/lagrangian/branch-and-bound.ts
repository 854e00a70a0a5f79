import { sum } from "../../../numbers.js";
import { addCurve, flatCurve, inflections, slopeAt } from "../../curve.js";
import type { TimeLeft } from "../../problem.js";
import { beats, exceeds } from "../../tolerances.js";
import type { Activity } from "./activity.js";
import { type Relaxation, relax } from "./relaxation.js";

// Bounds the memory of the open branches, each of which lists every activity.
const MOST_OPEN_ACTIVITIES = 5_000_000;

interface BranchNode extends Relaxation {
  activities: readonly Activity[];
}

/** 1 if `activity` gains at least as much as `other` from every unit, -1 for the reverse, 0 for neither; null if equal. */
function compareSlopes(activity: Activity, other: Activity): number | null {
  if (!other.concaveOn || activity.low !== other.low || activity.high !== other.high) return 0;
  const leadAt = (amount: number): number => slopeAt(activity.curve, amount) - slopeAt(other.curve, amount);
  const leads = [leadAt(activity.low), leadAt(activity.high)];
  if (leads[0] * leads[1] < 0) return 0;
  const difference = flatCurve();
  addCurve(difference, activity.curve, 1);
  addCurve(difference, other.curve, -1);
  leads.push(...inflections(difference, activity).map(leadAt));
  const [ahead, behind] = [leads.some((lead) => lead > 0), leads.some((lead) => lead < 0)];
  return ahead || behind ? Number(ahead) - Number(behind) : null;
}

/** Best-first branch and bound: halves the range of the branching variable until no node can beat the best plan. */
export function branchAndBound(
  activities: readonly Activity[],
  budget: number,
  whole: boolean,
  root: Relaxation,
  timeLeft: TimeLeft,
): { amounts: number[]; bound: number } {
  const ranks = new Map<number, number[]>();
  const open: BranchNode[] = [{ ...root, activities }];
  let best = root;

  // Dominance: some best plan gives no less to whoever gains more from every unit. Without this rule, similar people
  // would each become the branching variable in turn.
  function ranksAgainst(branchOn: number): number[] {
    const known =
      ranks.get(branchOn) ?? activities.map((other, at) => compareSlopes(activities[branchOn], other) ?? at - branchOn);
    ranks.set(branchOn, known);
    return known;
  }

  function explore(narrowed: Activity[]): void {
    if (narrowed.some(({ low, high }) => low > high) || exceeds(sum(narrowed.map(({ low }) => low)), budget)) return;
    const relaxed = relax(narrowed, budget, whole);
    if (relaxed.value > best.value) best = relaxed;
    if (!beats(relaxed.bound, best.value)) return;
    open.splice(open.findLastIndex(({ bound }) => bound <= relaxed.bound) + 1, 0, { ...relaxed, activities: narrowed });
  }

  for (let branch = open.pop(); branch && beats(branch.bound, best.value); branch = open.pop()) {
    const { branchOn, bound } = branch;
    if (branchOn === null) continue;
    if (timeLeft() <= 0 || open.length * activities.length > MOST_OPEN_ACTIVITIES)
      return { amounts: best.amounts, bound };
    const rank = ranksAgainst(branchOn);
    const high = branch.amounts[branchOn];
    const low = whole ? high + 1 : high;
    const below = (one: Activity): Activity => ({ ...one, high: Math.min(high, one.high) });
    const above = (one: Activity): Activity => ({ ...one, low: Math.max(low, one.low) });
    explore(branch.activities.map((one, at) => (at === branchOn || rank[at] > 0 ? below(one) : one)));
    explore(branch.activities.map((one, at) => (at === branchOn || rank[at] < 0 ? above(one) : one)));
  }
  return { amounts: best.amounts, bound: best.value };
}
