import type { Period } from "../panel.js";
import { fTail, mean, sum } from "../statistics.js";
import { seasonalSize } from "./inputs.js";
import { evenSample, type Survey } from "./survey.js";

/** Quarters, weekdays, months and weeks. The panel does not say which it has, so the data must. */
const CYCLES = [4, 7, 12, 52];
const SIGNIFICANCE = 0.002;
const PEOPLE_COMPARED = 200;

/**
 * The team's pattern over a cycle, as shares of each person's size; empty if there is none. Each period counts once in
 * the test, so that a good month for everyone does not pass for a season.
 */
export function seasonsOf(survey: Survey): number[] {
  const steps = teamSteps(survey);
  const found = CYCLES.map((cycle) => patternOf(steps, cycle)).filter(({ chance }) => chance < SIGNIFICANCE);
  return found.sort((one, other) => one.unexplained - other.unexplained)[0]?.pattern ?? [];
}

interface Step {
  from: Period;
  to: Period;
  change: number;
}

/** How the team's output changed from each recorded period to the next, among those who have both. */
function teamSteps(survey: Survey): Step[] {
  const sample = evenSample(survey.ranked, PEOPLE_COMPARED);
  const recorded = [...new Set(sample.flatMap(({ periods }) => periods))].sort((one, other) => one - other);
  const totals = new Map(recorded.slice(1).map((to, at) => [to, { from: recorded[at], to, change: 0, size: 0 }]));
  for (const { person, periods, outputs } of sample) {
    for (let row = 1; row < periods.length; row++) {
      const total = totals.get(periods[row]);
      if (total?.from !== periods[row - 1]) continue;
      total.change += outputs[row] - outputs[row - 1];
      total.size += seasonalSize(survey, person);
    }
  }
  return [...totals.values()].flatMap(({ from, to, change, size }) =>
    size > 0 ? [{ from, to, change: change / size }] : [],
  );
}

const SWEEPS = 200;

/** The least-squares pattern whose differences match the steps, found by relaxation. */
function patternOf(steps: Step[], cycle: number): { pattern: number[]; chance: number; unexplained: number } {
  const placeOf = (period: Period): number => ((period % cycle) + cycle) % cycle;
  const trend = mean(steps.map(({ change }) => change));
  const moves = steps.map(({ from, to, change }) => ({ from: placeOf(from), to: placeOf(to), change: change - trend }));
  const places = new Set(moves.map(({ to }) => to)).size;
  const spare = moves.length - places;
  if (places < 2 || spare < places / 2) return { pattern: [], chance: 1, unexplained: Infinity };

  const touching = Array.from({ length: cycle }, (_, place) =>
    moves.filter(({ from, to }) => (from === place) !== (to === place)),
  );
  const pattern = touching.map(() => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    touching.forEach((near, place) => {
      pattern[place] = mean(
        near.map(({ from, to, change }) => (to === place ? pattern[from] + change : pattern[to] - change)),
      );
    });
  }
  const left = sum(moves.map(({ from, to, change }) => (change - pattern[to] + pattern[from]) ** 2));
  const explained = sum(moves.map(({ change }) => change ** 2)) - left;
  const centre = mean(moves.map(({ to }) => pattern[to]));
  return {
    pattern: pattern.map((value, place) => (touching[place].length > 0 ? value - centre : 0)),
    chance: explained > 0 ? fTail(explained / (places - 1) / (left / spare), places - 1, spare) : 1,
    unexplained: (left / spare) * (1 + places / moves.length),
  };
}
