import { greatest, indexes, mean, sum } from "../../../numbers.js";
import { basisOf, coefficientsOf } from "../../least-squares.js";
import type { Period } from "../../panel.js";
import { fTail } from "../../statistics.js";
import { crossSection, type StandardisedPanel } from "./standardised-panel.js";

const SIGNIFICANCE = 0.005;

/** How the team's output changed between two periods, or two places in a cycle, as a share of its size. */
interface Difference {
  from: Period;
  to: Period;
  change: number;
}

interface Cycle {
  length: number;
  /** Undefined beyond the calendar. */
  placeOf(period: Period): number | undefined;
}

/** The team's pattern over a cycle, as shares of each person's size. */
export interface Season extends Cycle {
  pattern: number[];
}

/**
 * The clearest pattern, then any in what it leaves, such as a day of the month beside the days of the week. Each period
 * counts once in the test, so that a good month for everyone does not pass for a season.
 */
export function seasonsOf(data: StandardisedPanel): Season[] {
  const { cycles = [], dates = { first: 0, places: [] } } = data.panel;
  const dated = dates.places.map(
    (places): Cycle => ({ length: greatest(places) + 1, placeOf: (period) => places[period - dates.first] }),
  );
  const regular = cycles
    .filter((length) => dated.every((cycle) => cycle.length !== length))
    .map((length): Cycle => ({ length, placeOf: (period) => ((period % length) + length) % length }));

  function among(candidates: Cycle[], steps: Difference[]): Season[] {
    const [best] = candidates
      .flatMap((cycle) => testCycle(steps, cycle))
      .sort((one, other) => one.unexplained - other.unexplained);
    if (!best) return [];
    const left = steps.map((step) => ({
      ...step,
      change: step.change - seasonAt([best], step.to) + seasonAt([best], step.from),
    }));
    const others = candidates.filter(({ placeOf }) => placeOf !== best.placeOf);
    return [best, ...among(others, left)];
  }
  return regular.length + dated.length === 0 ? [] : among([...regular, ...dated], teamSteps(data));
}

export function seasonAt(seasons: readonly Season[], period: Period): number {
  return seasons.reduce((total, { pattern, placeOf }) => total + (pattern[placeOf(period) ?? -1] ?? 0), 0);
}

/** From each recorded period to the next, among those who have both. */
function teamSteps({ ranked }: StandardisedPanel): Difference[] {
  const sample = crossSection(ranked);
  const recorded = [...new Set(sample.flatMap(({ periods }) => periods))].sort((one, other) => one - other);
  const totals = new Map(recorded.slice(1).map((to, at) => [to, { from: recorded[at], to, change: 0, size: 0 }]));
  for (const { periods, outputs, usual } of sample) {
    for (let row = 1; row < periods.length; row++) {
      const total = totals.get(periods[row]);
      if (total?.from !== periods[row - 1]) continue;
      total.change += outputs[row] - outputs[row - 1];
      total.size += usual;
    }
  }
  return [...totals.values()].flatMap(({ size, ...step }) =>
    size > 0 ? [{ ...step, change: step.change / size }] : [],
  );
}

/** Nothing, unless a pattern of this length explains the steps beyond chance. */
function testCycle(steps: Difference[], cycle: Cycle): (Season & { unexplained: number })[] {
  const placeOf = (period: Period): number => cycle.placeOf(period) ?? 0;
  const trend = mean(steps.map(({ change }) => change));
  const moves = steps.map(({ from, to, change }) => ({ from: placeOf(from), to: placeOf(to), change: change - trend }));
  const places = new Set(moves.map(({ to }) => to)).size;
  const spare = moves.length - places;
  if (places < 2 || spare < places / 2) return [];

  const pattern = patternOf(moves, cycle.length);
  const left = sum(moves.map(({ from, to, change }) => (change - pattern[to] + pattern[from]) ** 2)) / spare;
  const explained = sum(moves.map(({ from, to }) => (pattern[to] - pattern[from]) ** 2));
  // Steps between independent values zigzag by themselves, so a jagged pattern is credited with its levels only.
  const credited = Math.min(explained, 2 * sum(moves.map(({ to }) => pattern[to] ** 2)));
  const significant = credited > 0 && fTail(credited / (places - 1) / left, places - 1, spare) < SIGNIFICANCE;
  return significant ? [{ ...cycle, pattern, unexplained: left * (1 + places / moves.length) }] : [];
}

/** The least-squares pattern whose differences match the moves. */
function patternOf(moves: Difference[], cycle: number): number[] {
  const columns = indexes(cycle).map((place) =>
    moves.map(({ from, to }) => Number(to === place) - Number(from === place)),
  );
  const pattern = coefficientsOf(
    basisOf(columns),
    moves.map(({ change }) => change),
  );
  const centre = mean(moves.map(({ to }) => pattern[to]));
  return pattern.map((value, place) => (columns[place].some(Boolean) ? value - centre : 0));
}
