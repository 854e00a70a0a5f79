import { mean, sum } from "../../../numbers.js";
import { fTail, variance } from "../../statistics.js";
import { evenSample, type StandardisedPanel } from "./standardised-panel.js";

const SIGNIFICANCE = 0.001;
const PEOPLE_COMPARED = 200;

/**
 * Whether people rise or fall steadily at paces of their own, by an analysis of variance of their steps. Random walks
 * and noise do not pass it, and for them a personal trend would only carry luck forward.
 */
export function hasPersonalTrends({ ranked }: StandardisedPanel): boolean {
  const groups = evenSample(ranked, PEOPLE_COMPARED)
    .filter(({ periods, usual }) => periods.length > 2 && usual > 0)
    .map(({ periods, outputs, usual }) =>
      outputs.slice(1).map((output, last) => (output - outputs[last]) / usual / (periods[last + 1] - periods[last])),
    );
  if (groups.length < 2) return false;
  const steps = groups.flat();
  const meanStep = mean(steps);
  const spare = steps.length - groups.length;
  const between = sum(groups.map((own) => own.length * (mean(own) - meanStep) ** 2)) / (groups.length - 1);
  const within = sum(groups.map((own) => (own.length - 1) * variance(own))) / spare;
  return between > 0 && fTail(between / within, groups.length - 1, spare) < SIGNIFICANCE;
}
