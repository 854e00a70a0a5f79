import { dot, sum } from "../../numbers.js";
import { observationCount, type Panel } from "../panel.js";
import { inverseDistanceWeights } from "../prototypes.js";
import type { Similarity } from "../team-fit.js";
import { observedRows } from "./person-fit.js";

const DISCOUNTS = [0, 0.1, 0.25, 0.5, 1, 2];
/** Each costs a comparison with the whole team. */
const MAX_PEOPLE = 40;
/** A discount must cut the typical squared error by this share, or none is used. */
const WORTHWHILE = 0.02;

type PrototypeMatch = Pick<Similarity, "periods" | "prototypes">;

/** Eq. 13's δ: the one under which the others best predict each established person's first Q rows, one at a time. */
export function chooseDiscount(panel: Panel, compare: (person: number) => PrototypeMatch): number {
  const { people, settings } = panel;
  const established = [...people.keys()].filter((person) => observationCount(people[person]) >= settings.novice);
  const stride = Math.ceil(established.length / MAX_PEOPLE);
  const errors = established
    .filter((_, at) => at % stride === 0)
    .map((person) => {
      const early = observedRows(people[person]).slice(0, settings.novice);
      const outputs = early.map(({ output }) => output);
      const comparison = compare(person);
      return DISCOUNTS.map((discount) => replayError(outputs, comparison, discount));
    })
    .filter((byDiscount) => byDiscount.every((error) => error > 0));
  // Ratios, so that the largest producers do not decide alone.
  const scores = DISCOUNTS.map((_, at) => sum(errors.map((byDiscount) => Math.log(byDiscount[at] / byDiscount[0]))));
  const best = Math.min(...scores);
  return best < errors.length * Math.log(1 - WORTHWHILE) ? DISCOUNTS[scores.indexOf(best)] : 0;
}

function replayError(observed: number[], { periods, prototypes }: PrototypeMatch, discount: number): number {
  let gaps = prototypes.map(() => 0);
  let error = 0;
  observed.forEach((output, row) => {
    const theirs = prototypes.map(({ outputs }) => outputs[row]);
    if (row > 0) error += (output - dot(inverseDistanceWeights(gaps.map(Math.sqrt)), theirs)) ** 2;
    const kept = row > 0 ? Math.exp(-discount * (periods[row] - periods[row - 1])) : 0;
    gaps = gaps.map((gap, at) => kept * gap + (output - theirs[at]) ** 2);
  });
  return error;
}
