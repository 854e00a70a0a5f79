import { dot, mean, sum } from "../../numbers.js";
import { isBefore } from "../period.js";
import type { Row } from "../row.js";
import { type Column, figureIn, type PersonRows } from "./suspect.js";

/** A new team's first two periods may really come to nothing. */
const FEWEST_PERIODS = 3;
/** So many zeros must be rarer than this, at the rate at which they came later. */
const CHANCE = 1e-6;
/** Output is compared over this many rows on either side of the first amounts, which keeps a trend out of it. */
const WINDOW = 6;
/** Standard errors by which the rise in output must fall short of what the amounts should have brought. */
const LEAST_SCORE = 2.5;

interface Pair {
  amount: number;
  output: number;
}

function pairsOf(rows: readonly Row[], column: Column): Pair[] {
  return rows.flatMap((row) => {
    const amount = figureIn(row, column);
    return amount === undefined || row.output === null ? [] : { amount, output: row.output };
  });
}

function average(pairs: Pair[], figure: keyof Pair): number {
  return mean(pairs.map((pair) => pair[figure]));
}

/** A resource that was really new would have raised output by what it has added since. One that was only uncounted did not. */
function cameWithoutEffect(people: { before: Pair[]; after: Pair[] }[]): boolean {
  const [amounts, outputs] = (["amount", "output"] as const).map((figure) =>
    people.flatMap(({ after }) => {
      const centre = average(after, figure);
      return after.map((pair) => pair[figure] - centre);
    }),
  );
  const slope = dot(amounts, outputs) / dot(amounts, amounts);
  const noise = (dot(outputs, outputs) - slope * dot(amounts, outputs)) / (outputs.length - people.length - 1);
  const sides = people
    .map(({ before, after }) => ({ before: before.slice(-WINDOW), after: after.slice(0, WINDOW) }))
    .filter(({ before, after }) => before.length > 0 && after.length > 0);
  const given = sum(sides.map(({ after }) => average(after, "amount")));
  const rise = sum(sides.map(({ before, after }) => average(after, "output") - average(before, "output")));
  const weight = sum(sides.map(({ before, after }) => 1 / before.length + 1 / after.length));
  const error = Math.sqrt(noise * (weight + given ** 2 / dot(amounts, amounts)));
  return slope > 0 && rise < (slope * given) / 2 && slope * given - rise > LEAST_SCORE * error;
}

/** The first period in which a column was counted, if everyone's zeros before it only stand for blanks. */
export function trackedSince(sample: PersonRows[], column: Column): string | undefined {
  const starts = sample.flatMap(({ rows }) => rows.find((row) => figureIn(row, column))?.period ?? []);
  if (starts.length === 0) return undefined;
  const since = starts.reduce((earliest, period) => (isBefore(period, earliest) ? period : earliest));
  const people = sample.map(({ rows }) => {
    const count = rows.findLastIndex(({ period }) => isBefore(period, since)) + 1;
    return { before: pairsOf(rows.slice(0, count), column), after: pairsOf(rows.slice(count), column) };
  });
  if (people.every(({ before }) => before.length < FEWEST_PERIODS)) return undefined;
  const later = people.flatMap(({ after }) => after);
  const zeroRate = (1 + later.filter(({ amount }) => amount === 0).length) / (1 + later.length);
  if (zeroRate ** sum(people.map(({ before }) => before.length)) >= CHANCE) return undefined;
  return !column || cameWithoutEffect(people.filter(({ after }) => after.length > 0)) ? since : undefined;
}
