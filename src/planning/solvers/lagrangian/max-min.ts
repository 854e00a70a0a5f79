import { least, sum } from "../../../numbers.js";
import type { TimeLeft } from "../../problem.js";
import type { Range } from "../../ranges.js";

// 2^-44 is about `FLOAT_ERROR`.
const HALVINGS = 44;

/** A person or a period whose output depends on one amount. */
export interface MaxMinItem extends Range {
  /** The best output with at most this much. */
  outputWithin(amount: number): number;
}

/** The least amount from `fewest` to `most` that reaches the level, given that `most` does. */
function amountFor(item: MaxMinItem, level: number, fewest: number, most: number, whole: boolean): number {
  if (fewest === most || item.outputWithin(fewest) >= level) return fewest;
  let [short, enough] = [fewest, most];
  while (enough - short > (whole ? 1 : item.high / 2 ** HALVINGS)) {
    const middle = whole ? Math.floor((short + enough) / 2) : (short + enough) / 2;
    if (middle <= short || middle >= enough) break;
    if (item.outputWithin(middle) >= level) enough = middle;
    else short = middle;
  }
  return enough;
}

/** Max-min by bisection: the least amounts that lift all to the highest affordable level, which is at most `ceiling`. */
export function maxMinLevel(
  items: MaxMinItem[],
  budget: number,
  whole: boolean,
  timeLeft: TimeLeft,
): { amounts: number[]; ceiling: number } {
  let fewest = items.map(({ low }) => low);
  let most = items.map(({ high }) => high);
  let reached = least(items.map((item) => item.outputWithin(item.low)));
  let ceiling = least(items.map((item) => item.outputWithin(item.high)));
  for (let halvings = 0; halvings <= HALVINGS && reached < ceiling && timeLeft() > 0; halvings++) {
    const level = halvings === 0 ? ceiling : (reached + ceiling) / 2;
    const amounts = items.map((item, at) => amountFor(item, level, fewest[at], most[at], whole));
    if (sum(amounts) <= budget) [reached, fewest] = [level, amounts];
    else [ceiling, most] = [level, amounts];
  }
  return { amounts: fewest, ceiling };
}
