import { dot, mean, sum } from "../../numbers.js";
import { centred, slopeOn } from "../../vectors.js";
import { isBefore } from "../period.js";
import type { Row } from "../row.js";
import { type Column, figureIn, type PersonRows } from "./suspect.js";

/** A new team's first two periods may really come to nothing. */
const FEWEST_PERIODS = 3;
/** So many zeros must be rarer than this, at the rate at which they came later. */
const CHANCE = 1e-6;
/** Output is compared over this many rows on either side of the zeros' edge, which keeps a trend out of it. */
const WINDOW = 6;
/** Standard errors by which the loss of output must fall short of what going without should have cost. */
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

interface Sides {
  /** In the periods in doubt, in all others, and in the others that are nearest. */
  zeros: Pair[];
  counted: Pair[];
  near: Pair[];
}

/** Really going without would have cost the output that the amounts add at other times. Not counting them cost nothing. */
function costNothing(people: Sides[]): boolean {
  const [amounts, outputs] = (["amount", "output"] as const).map((figure) =>
    people.flatMap(({ counted }) => centred(counted.map((pair) => pair[figure]))),
  );
  const slope = slopeOn(outputs, amounts);
  const noise = (dot(outputs, outputs) - slope * dot(amounts, outputs)) / (outputs.length - people.length - 1);
  const sides = people.filter(({ zeros, near }) => zeros.length > 0 && near.length > 0);
  const given = sum(sides.map(({ near }) => average(near, "amount")));
  const cost = sum(sides.map(({ zeros, near }) => average(near, "output") - average(zeros, "output")));
  const weight = sum(sides.map(({ zeros, near }) => 1 / zeros.length + 1 / near.length));
  const error = Math.sqrt(noise * (weight + given ** 2 / dot(amounts, amounts)));
  return slope > 0 && cost < (slope * given) / 2 && slope * given - cost > LEAST_SCORE * error;
}

/** The longest run of `periods` in which nobody has any. For outputs only the first ones count: later zeros are leave. */
function emptyRun(sample: PersonRows[], column: Column, periods: string[]): string[] {
  const filled = new Set(
    sample.flatMap(({ rows }) => rows.flatMap((row) => (figureIn(row, column) ? row.period : []))),
  );
  const runs: string[][] = [[]];
  for (const period of periods) {
    if (filled.has(period)) runs.push([]);
    else runs[runs.length - 1].push(period);
  }
  return column ? runs.reduce((longest, run) => (run.length > longest.length ? run : longest)) : runs[0];
}

/** Those of the history's `periods` in which everyone's zeros only stand for blanks, since nobody was counting. */
export function untrackedPeriods(sample: PersonRows[], column: Column, periods: string[]): string[] {
  const run = emptyRun(sample, column, periods);
  if (run.length < FEWEST_PERIODS || run.length === periods.length) return [];
  const people = sample.map(({ rows }): Sides => {
    const from = rows.findLastIndex(({ period }) => isBefore(period, run[0])) + 1;
    const to = rows.findLastIndex(({ period }) => !isBefore(run[run.length - 1], period)) + 1;
    const [before, zeros, after] = [rows.slice(0, from), rows.slice(from, to), rows.slice(to)].map((part) =>
      pairsOf(part, column),
    );
    const near = [...before.slice(-WINDOW), ...after.slice(0, WINDOW)];
    return {
      zeros: before.length === 0 ? zeros.slice(-WINDOW) : zeros.slice(0, WINDOW),
      counted: [...before, ...after],
      near,
    };
  });
  const counted = people.flatMap((person) => person.counted);
  const zeroRate = (1 + counted.filter(({ amount }) => amount === 0).length) / (1 + counted.length);
  if (zeroRate ** sum(people.map(({ zeros }) => zeros.length)) >= CHANCE) return [];
  return !column || costNothing(people.filter((person) => person.counted.length > 0)) ? run : [];
}
