import { sum } from "../../numbers.js";
import { addCurve, flatCurve, inflections, slopeAt } from "../curve.js";
import type { TimeLeft } from "../problem.js";
import { exceeds } from "../rounding.js";
import type { Claim } from "./claim.js";
import { type Priced, splitByPrice } from "./price.js";

// A plan within this share of the bound is the best.
const TOLERANCE = 1e-9;
// Bounds the memory of the open branches, each of which lists every claim.
const MOST_OPEN_CLAIMS = 5_000_000;

interface Branch extends Priced {
  claims: readonly Claim[];
}

export function closesGap(value: number, bound: number): boolean {
  return bound - value <= TOLERANCE * Math.abs(bound);
}

/** 1 if `claim` gains at least as much as `other` from every unit, -1 for the reverse, 0 for neither; null for twins. */
function compareSlopes(claim: Claim, other: Claim): number | null {
  if (!other.hills || claim.low !== other.low || claim.high !== other.high) return 0;
  const leadAt = (amount: number): number => slopeAt(claim.curve, amount) - slopeAt(other.curve, amount);
  const leads = [leadAt(claim.low), leadAt(claim.high)];
  if (leads[0] * leads[1] < 0) return 0;
  const difference = flatCurve();
  addCurve(difference, claim.curve, 1);
  addCurve(difference, other.curve, -1);
  leads.push(...inflections(difference, claim).map(leadAt));
  const [ahead, behind] = [leads.some((lead) => lead > 0), leads.some((lead) => lead < 0)];
  return ahead || behind ? Number(ahead) - Number(behind) : null;
}

/** Splits the range of each torn claim in two, best bound first, until no branch can beat the best plan. */
export function splitByBranching(
  claims: readonly Claim[],
  budget: number,
  whole: boolean,
  root: Priced,
  timeLeft: TimeLeft,
): { amounts: number[]; bound: number } {
  const ranks = new Map<number, number[]>();
  const open: Branch[] = [{ ...root, claims }];
  let best = root;

  // Some best plan gives no less to whoever gains more from every unit. Without that, a team of look-alikes would
  // have each of them take the torn one's place in turn.
  function ranksAgainst(torn: number): number[] {
    const known = ranks.get(torn) ?? claims.map((other, at) => compareSlopes(claims[torn], other) ?? at - torn);
    ranks.set(torn, known);
    return known;
  }

  function explore(narrowed: Claim[], guess: number): void {
    if (narrowed.some(({ low, high }) => low > high) || exceeds(sum(narrowed.map(({ low }) => low)), budget)) return;
    const priced = splitByPrice(narrowed, budget, whole, guess);
    if (priced.value > best.value) best = priced;
    if (closesGap(best.value, priced.bound)) return;
    open.splice(open.findLastIndex(({ bound }) => bound <= priced.bound) + 1, 0, { ...priced, claims: narrowed });
  }

  for (let branch = open.pop(); branch && !closesGap(best.value, branch.bound); branch = open.pop()) {
    const { torn, price, bound } = branch;
    if (torn === null) continue;
    if (timeLeft() <= 0 || open.length * claims.length > MOST_OPEN_CLAIMS) return { amounts: best.amounts, bound };
    const rank = ranksAgainst(torn);
    const high = branch.amounts[torn];
    const low = whole ? high + 1 : high;
    explore(
      branch.claims.map((claim, at) =>
        at === torn || rank[at] > 0 ? { ...claim, high: Math.min(high, claim.high) } : claim,
      ),
      price,
    );
    explore(
      branch.claims.map((claim, at) =>
        at === torn || rank[at] < 0 ? { ...claim, low: Math.max(low, claim.low) } : claim,
      ),
      price,
    );
  }
  return { amounts: best.amounts, bound: best.value };
}
