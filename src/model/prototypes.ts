import { mean, quantile, sum } from "../numbers.js";
import { observationCount, type Panel, type PanelPerson, type Tenure, tenureAt } from "./panel.js";
import { variance } from "./statistics.js";
import type { Similarity } from "./team-fit.js";

/** While nobody has Q observations, histories at least this share of the longest stand in. */
const STAND_IN_SHARE = 0.5;
/** Distances below this share of the person's output are rounding error. */
const SAME_POINT = 1e-9;

interface TeamCounts {
  counts: number[];
  /** For each trait, the mean squared difference between two people's numbers. */
  traitSpreads: number[];
}

// Every person is compared with the same team, so it is counted once.
const countsByPanel = new WeakMap<Panel, TeamCounts>();

/**
 * Eq. 12 and 13. `outputOf` gives what a prototype would have produced at `tenure` with the amounts of the compared
 * person's `row`. A caller that has resolved the discount "auto" passes its choice; otherwise "auto" counts as 0.
 */
export function weighPrototypes(
  panel: Panel,
  person: number,
  outputOf: (prototype: number, tenure: Tenure, row: number) => number,
  discount: number = panel.settings.discount === "auto" ? 0 : panel.settings.discount,
): Omit<Similarity, "prototypeShare" | "ownShare"> {
  const compared = panel.people[person];
  const { candidates, provisional } = prototypesFor(panel, person);
  const rows = compared.outputs.flatMap((output, row) => (output === null ? [] : [row]));
  const periods = rows.map((row) => compared.periods[row]);
  const observed = compared.outputs.filter((output) => output !== null);
  const emphasis = periods.map((period) => Math.exp(-discount * (periods[periods.length - 1] - period)));

  const outputs = candidates.map((other) =>
    rows.map((row, at) => outputOf(other, tenureAt(compared, periods[at]), row)),
  );
  const historyGaps = outputs.map((theirs) =>
    sum(theirs.map((output, at) => emphasis[at] * (output - observed[at]) ** 2)),
  );
  const traitGaps = squaredTraitGaps(panel, compared, candidates);
  // A typical difference in one trait counts as much as a typical prototype's miss in one period.
  const traitScale = (traitGaps && quantile(historyGaps, 0.5) / sum(emphasis)) || 1;
  const negligible = SAME_POINT * mean(observed.map(Math.abs));
  const distances = historyGaps
    .map((gap, at) => Math.sqrt(gap + traitScale * (traitGaps?.[at] ?? 0)))
    .map((distance) => (distance > negligible ? distance : 0));

  const weights = inverseDistanceWeights(distances);
  const prototypes = candidates
    .map((other, at) => ({ person: other, weight: weights[at], distance: distances[at], outputs: outputs[at] }))
    .sort((one, other) => other.weight - one.weight || one.distance - other.distance);
  return { basis: basisOf(rows.length > 0, traitGaps !== null), periods, prototypes, provisional };
}

/** Everyone else with Q observations, leavers included; failing that, the longest histories. */
function prototypesFor(panel: Panel, person: number): { candidates: number[]; provisional: boolean } {
  const { counts } = countsOf(panel);
  const longest = counts.reduce((most, count, other) => (other === person ? most : Math.max(most, count)), 0);
  const provisional = longest < panel.settings.novice;
  const needed = Math.max(1, provisional ? longest * STAND_IN_SHARE : panel.settings.novice);
  return { candidates: [...counts.keys()].filter((other) => other !== person && counts[other] >= needed), provisional };
}

/** Eq. 12. Prototypes at distance 0 share all the weight. */
export function inverseDistanceWeights(distances: readonly number[]): number[] {
  const anyAtZero = distances.includes(0);
  const closeness = distances.map((distance) => (anyAtZero ? Number(distance === 0) : 1 / distance));
  const total = sum(closeness);
  return closeness.map((value) => value / total);
}

function basisOf(history: boolean, traits: boolean): Similarity["basis"] {
  if (history) return traits ? "history and traits" : "history";
  return traits ? "traits" : "nothing";
}

/** Each trait adds 1 for a typical difference, another category or an unknown value. Null if none can be compared. */
function squaredTraitGaps(panel: Panel, compared: PanelPerson, candidates: number[]): number[] | null {
  const { traitSpreads } = countsOf(panel);
  const known = (person: PanelPerson, trait: number): boolean => (person.traits[trait] ?? null) !== null;
  const traits = [...compared.traits.keys()].filter(
    (trait) => known(compared, trait) && candidates.some((other) => known(panel.people[other], trait)),
  );
  if (traits.length === 0) return null;
  return candidates.map((other) =>
    sum(
      traits.map((trait) => {
        const [own, theirs] = [compared.traits[trait], panel.people[other].traits[trait]];
        if (own === theirs) return 0;
        return typeof own === "number" && typeof theirs === "number" ? (own - theirs) ** 2 / traitSpreads[trait] : 1;
      }),
    ),
  );
}

function countsOf(panel: Panel): TeamCounts {
  let found = countsByPanel.get(panel);
  if (!found) {
    const numbersOf = (trait: number): number[] =>
      panel.people.map(({ traits }) => traits[trait]).filter((value) => typeof value === "number");
    found = {
      counts: panel.people.map(observationCount),
      traitSpreads: panel.people[0].traits.map((_, trait) => 2 * variance(numbersOf(trait))),
    };
    countsByPanel.set(panel, found);
  }
  return found;
}
