import { addCurve, flatCurve, rise } from "../curve.js";
import { greatest, least, sum } from "../numbers.js";
import type { Problem } from "../problem.js";
import { poolsOf, type Ranges, spendable } from "../ranges.js";
import { ownCurves } from "../team-curves.js";
import { type Claim, claimOf, demand } from "./claim.js";

const HALVINGS = 44;

interface Climber {
  base: number;
  claim: Claim;
}

/** Their best output with at most this much. */
function outputWithin({ base, claim }: Climber, high: number, whole: boolean): number {
  return (
    base + rise(claim.curve, 0, demand({ curve: claim.curve, low: claim.low, high, hills: claim.hills }, 0, whole))
  );
}

/** The least amount from `fewest` to `most` that lifts them to the level, given that `most` does. */
function amountFor(climber: Climber, level: number, fewest: number, most: number, whole: boolean): number {
  if (fewest === most || outputWithin(climber, fewest, whole) >= level) return fewest;
  let [short, enough] = [fewest, most];
  while (enough - short > (whole ? 1 : climber.claim.high / 2 ** HALVINGS)) {
    const middle = whole ? Math.floor((short + enough) / 2) : (short + enough) / 2;
    if (middle <= short || middle >= enough) break;
    if (outputWithin(climber, middle, whole) >= level) enough = middle;
    else short = middle;
  }
  return enough;
}

/**
 * Raises each range's low end to the steady amount that lifts everyone's output to the highest level the budget
 * allows, counting only what people gain from their own amounts. For one period without spillovers, that is exact.
 */
export function levelUp(problem: Problem, ranges: Ranges): Ranges {
  const { whole, table } = problem;
  const climbers = ownCurves(table).map((row, person): Climber => {
    const curve = flatCurve();
    for (const own of row) addCurve(curve, own, 1);
    const low = greatest(ranges[person].map((range) => range.low));
    return {
      base: sum(table.base[person]),
      claim: claimOf(curve, { low, high: least(ranges[person].map((range) => range.high)) }),
    };
  });
  const budget = least(poolsOf(problem).map((pool) => spendable(problem, pool) / pool.periods.length));
  let fewest = climbers.map(({ claim }) => claim.low);
  let most = climbers.map(({ claim }) => claim.high);
  if (sum(fewest) > budget || fewest.some((low, person) => low > most[person])) return ranges;

  let reached = least(climbers.map((climber) => outputWithin(climber, climber.claim.low, whole)));
  let ceiling = least(climbers.map((climber) => outputWithin(climber, climber.claim.high, whole)));
  for (let halvings = 0; halvings <= HALVINGS && reached < ceiling; halvings++) {
    const level = halvings === 0 ? ceiling : (reached + ceiling) / 2;
    const amounts = climbers.map((climber, person) => amountFor(climber, level, fewest[person], most[person], whole));
    if (sum(amounts) <= budget) [reached, fewest] = [level, amounts];
    else [ceiling, most] = [level, amounts];
  }
  return ranges.map((row, person) => row.map(({ high }) => ({ low: fewest[person], high })));
}
