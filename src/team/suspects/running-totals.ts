import { groupBy } from "../../group-by.js";
import { dot, mean, quantile, sum } from "../../numbers.js";
import { centred, cosine } from "../../vectors.js";
import type { Calendar } from "../calendar.js";
import type { Row } from "../row.js";
import { type Column, figureIn, type PersonRows, withFigure } from "./suspect.js";

/** A total starts again in a period in which this share of the people's figures fall. */
const RESET_SHARE = 0.75;
/** Between resets: the fewest rises, their least share of all steps, and the share of corrections allowed. */
const FEWEST_RISES = 10;
const RISING_SHARE = 0.5;
const FALLING_SHARE = 0.03;
/** With no more steps than this for each reset, a rush at each quarter's end has the same shape. */
const STEPS_A_RESET = 3;
/** Then a figure's luck must carry into the next with this correlation, and this much more than across a reset. */
const CARRIED_LUCK = { least: 0.55, more: 0.3 };
/** Without a reset, someone must have so many steps: a newcomer's first months rise too. */
const LONGEST_RUN = 5;
/** A total's first figure is an ordinary step, give or take this ratio. */
const START_RATIO = 1.6;
/** Noise on a rising level gives neighbouring steps a correlation of -0.5. The steps of a total have none. */
const LEAST_CORRELATION = -0.4;
/** Later steps over earlier ones. A learning curve flattens more, and compound growth steepens more. */
const STEADY = { least: 0.7, most: 1.6 };

interface Step {
  period: string;
  to: number;
  size: number;
}

function stepsOf(rows: readonly Row[], column: Column, calendar: Calendar): Step[] {
  return rows.slice(1).flatMap((row, before) => {
    const [from, to] = [figureIn(rows[before], column), figureIn(row, column)];
    if (from === undefined || to === undefined) return [];
    return calendar.shift(rows[before].period, 1) === row.period ? { period: row.period, to, size: to - from } : [];
  });
}

function median(values: number[]): number {
  return quantile(values, 0.5);
}

function isNear(value: number, other: number, ratio = START_RATIO): boolean {
  return value < ratio * other && other < ratio * value;
}

/** Whether the steps are like figures of their own, and not like those of a level that grows. */
function areIndependent(runs: number[][]): boolean {
  const deviations = runs.map(centred);
  const together = sum(deviations.map((sizes) => dot(sizes.slice(1), sizes)));
  const correlation = together / sum(deviations.map((sizes) => dot(sizes, sizes)));
  const early = mean(runs.flatMap((sizes) => sizes.slice(0, sizes.length / 2)));
  const late = mean(runs.flatMap((sizes) => sizes.slice(sizes.length / 2)));
  return correlation > LEAST_CORRELATION && late > STEADY.least * early && late < STEADY.most * early;
}

/** The correlation of each figure with the one before, among a person's steps at the same point of the cycle. */
function carryOver(steps: Step[][], placeOf: (period: string) => number): number {
  const groups = steps.flatMap((own) => [...groupBy(own, ({ period }) => placeOf(period)).values()]);
  const [before, after] = [(step: Step): number => step.to - step.size, (step: Step): number => step.to].map((figure) =>
    groups.flatMap((group) => centred(group.map(figure))),
  );
  return cosine(before, after);
}

/** 1 for January, or for the first quarter or week. */
function placeInYear(period: string, calendar: Calendar): number {
  const before = calendar.at(new Date(Date.UTC(Number.parseInt(period, 10), 0, 0)));
  return before === undefined ? 1 : calendar.index(period) - calendar.index(before);
}

/**
 * Finds a column that holds totals so far, as for the year to date, and gives a function that turns someone's rows into
 * each period's own figures. `first` is the history's first period.
 */
export function runningTotalReader(
  sample: PersonRows[],
  column: Column,
  calendar: Calendar,
  first: string,
): ((rows: readonly Row[]) => Row[]) | undefined {
  const steps = sample.map(({ rows }) => stepsOf(rows, column, calendar));
  const byPeriod = [...groupBy(steps.flat(), ({ period }) => period)];
  const falls = (own: Step[]): number => mean(own.map(({ size }) => Number(size < 0)));
  const resets = new Set(byPeriod.filter(([, own]) => falls(own) >= RESET_SHARE).map(([period]) => period));
  const runs = steps.map((own) => own.filter(({ period }) => !resets.has(period)));
  const rises = runs.flat().filter(({ size }) => size > 0).length;
  if (rises < Math.max(FEWEST_RISES, RISING_SHARE * runs.flat().length) || falls(runs.flat()) > FALLING_SHARE) return;

  const sizes = runs.map((own) => own.map(({ size }) => size));
  // Medians, since one slip is a step as large as a whole figure.
  const usual = median(sizes.flat());
  const opening = median(
    sample.flatMap(({ rows: [row] }) => (row?.period === first ? (figureIn(row, column) ?? []) : [])),
  );
  const restarts = steps.flat().flatMap(({ period, to }) => (resets.has(period) ? to : []));
  const yearLater = calendar.shift(first, calendar.periodsIn(1, "year") ?? 0);
  const opensAtNone = resets.has(yearLater) || isNear(opening, usual);
  function carriesLuck(): boolean {
    const starts = [...resets].map((period) => calendar.index(period));
    const placeOf = (period: string): number =>
      calendar.index(period) - Math.max(...starts.filter((start) => start <= calendar.index(period)), 0);
    const across = steps.map((own) => own.filter(({ period }) => resets.has(period)));
    return carryOver(runs, placeOf) > Math.max(CARRIED_LUCK.least, carryOver(across, placeOf) + CARRIED_LUCK.more);
  }
  // An amount that only grows, such as a headcount, is ordinary.
  const isTotal =
    resets.size > 0
      ? (byPeriod.length > (1 + STEPS_A_RESET) * resets.size || carriesLuck()) &&
        isNear(median(restarts), usual, START_RATIO ** 2)
      : !column &&
        sizes.some(({ length }) => length >= LONGEST_RUN) &&
        (opensAtNone || isNear(opening, usual * placeInYear(first, calendar))) &&
        areIndependent(sizes);
  if (!isTotal) return;

  return (rows) => {
    const own = new Map(stepsOf(rows, column, calendar).map(({ period, size }) => [period, size]));
    return rows.map((row, at) => {
      if (resets.has(row.period) || (at === 0 && (row.period !== first || opensAtNone))) return row;
      const size = own.get(row.period) ?? -1;
      return withFigure(row, column, size < 0 ? undefined : Number(size.toPrecision(12)));
    });
  };
}
