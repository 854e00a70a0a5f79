import { least, sum } from "../../numbers.js";
import type { TimeLeft } from "../problem.js";
import type { Range } from "../ranges.js";

const HALVINGS = 44;

/** A person or a period whose output hangs on one amount. */
export interface Climber extends Range {
  /** The best output with at most this much. */
  outputWithin(amount: number): number;
}

/** The least amount from `fewest` to `most` that reaches the level, given that `most` does. */
function amountFor(climber: Climber, level: number, fewest: number, most: number, whole: boolean): number {
  if (fewest === most || climber.outputWithin(fewest) >= level) return fewest;
  let [short, enough] = [fewest, most];
  while (enough - short > (whole ? 1 : climber.high / 2 ** HALVINGS)) {
    const middle = whole ? Math.floor((short + enough) / 2) : (short + enough) / 2;
    if (middle <= short || middle >= enough) break;
    if (climber.outputWithin(middle) >= level) enough = middle;
    else short = middle;
  }
  return enough;
}

/** The least amounts that lift everyone to the highest level the budget allows. No level above `ceiling` is in reach. */
export function highestLevel(
  climbers: Climber[],
  budget: number,
  whole: boolean,
  timeLeft: TimeLeft,
): { amounts: number[]; ceiling: number } {
  let fewest = climbers.map(({ low }) => low);
  let most = climbers.map(({ high }) => high);
  let reached = least(climbers.map((climber) => climber.outputWithin(climber.low)));
  let ceiling = least(climbers.map((climber) => climber.outputWithin(climber.high)));
  for (let halvings = 0; halvings <= HALVINGS && reached < ceiling && timeLeft() > 0; halvings++) {
    const level = halvings === 0 ? ceiling : (reached + ceiling) / 2;
    const amounts = climbers.map((climber, at) => amountFor(climber, level, fewest[at], most[at], whole));
    if (sum(amounts) <= budget) [reached, fewest] = [level, amounts];
    else [ceiling, most] = [level, amounts];
  }
  return { amounts: fewest, ceiling };
}
