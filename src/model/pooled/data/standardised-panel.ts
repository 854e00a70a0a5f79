import { mean, quantile, sum } from "../../../numbers.js";
import {
  canBeNegative,
  isEssential,
  originOf,
  type Panel,
  type PanelPerson,
  type Period,
  tenureAt,
} from "../../panel.js";
import { recordedScenario, type Scenario } from "../../scenario.js";
import { variance } from "../../statistics.js";
import { traitScores } from "./traits.js";

/** The weight that someone's running size keeps from one row to the next. */
const SIZE_MEMORY = 0.8;
/** The team's size counts as this many rows of a newcomer's own. */
const SIZE_PRIOR_ROWS = 0.1;
/** Of a divisible resource, this share of the usual amount counts as practice. */
const PRACTICE_SHARE = 0.25;
/** Later amounts follow the outputs seen, so a mean of them all would hide an effect (the initial-conditions problem). */
const EARLY_ROWS = 4;
/** A spread below this share of the outputs is rounding error. */
const ROUNDING = 1e-9;
/** The step variance is shrunk towards a usual one, which counts as this many steps. */
const PRIOR_STEPS = 2;
const USUAL_STEP_VARIANCE = 0.4;
/** Standard deviations of output to one of the amount. It bounds the prior where outputs lie far from zero. */
const STEEPEST = 3;
const TREND_SPAN = 6;
const CROSS_SECTION = 100;

/** Someone's rows with a known output. */
export interface Observations {
  person: number;
  periods: Period[];
  /** In `outputUnit`. */
  observed: number[];
  /** What is filtered: the same, or under the product family the working response of its log link. */
  outputs: number[];
  /**
   * Over the team's mean output; it sets how much they vary. How large their output ran before each row and after the
   * last, or under the product family each row's fitted mean.
   */
  sizes: number[];
  /** Noise variance added to each row: 0 but for an outlier. */
  outlierVariances: number[];
  /** What seasons and trends scale with: their mean output, or 1 in logarithms and where output can be negative. */
  usual: number;
}

export interface ResourceFacts {
  /** The root mean square of the amounts. */
  unit: number;
  /** An amount in that unit, or under the product family about its logarithm. */
  onScale(amount: number): number;
  /** The variance of the amounts, in `unit`. */
  spread: number;
  /** The least amount above none and the greatest, and how many different ones there are. */
  smallest: number;
  largest: number;
  distinct: number;
  rowsWithout: number;
  /** About the most that a usual amount could add, in `outputUnit`: all of the output, shared among the resources. */
  greatestEffect: number;
  essential: boolean;
  /** See `originOf`. */
  origin: number;
  /** The people whose amount ever changed. */
  varied: number;
  /** Whether the model has terms for it. */
  active: boolean;
  /** By person: their mean amount in their first rows less the team's, both `onScale`. */
  personMeans: number[];
  /** The least amount that counts as practice. */
  threshold: number;
}

/** Whether a resource adds to someone's level, or multiplies it. */
export type Family = "additive" | "product";

/** The panel in units of its own, so that one set of priors suits papers, dollars and percentages. */
export interface StandardisedPanel {
  panel: Panel;
  family: Family;
  recorded: Scenario;
  /** The spread of the outputs; zero only if all of them are. */
  outputUnit: number;
  /** Half the mean square of a person's change from one row to the next. The prior of noise is in proportion. */
  stepVariance: number;
  /** What the priors of drift are in proportion to: the same, or 1 in logarithms, where a ratio needs no scale. */
  driftScale: number;
  /** The team's mean of `Observations.usual`. */
  usual: number;
  negative: boolean;
  /** In `outputUnit`, without regard to sign. */
  meanOutput: number;
  /** Whether every output is a whole number. */
  counts: boolean;
  rows: Observations[];
  rowCount: number;
  /** The periods from the first row to the next period. */
  span: number;
  /** Everyone with a row, ordered by their figures alone, so that a sample ignores the order of people. */
  ranked: Observations[];
  resources: ResourceFacts[];
  tenures: { middle: number; longest: number };
  /** By person: those whose holdings may change their output. Novices have none. */
  senders: number[][];
  /** By person: their traits as standard scores. */
  traits: number[][];
  /** By unit: the people who were ever in it. */
  unitSizes: number[];
}

export function standardise(panel: Panel): StandardisedPanel {
  const { people } = panel;
  const outputs = allKnown(people.map((person) => person.outputs));
  const size = mean(outputs.map(Math.abs));
  const spread = Math.sqrt(variance(outputs));
  const outputUnit = spread > ROUNDING * size ? spread : size;
  const negative = canBeNegative(panel);
  const rows = people.map((person, at) => rowsOf(person, at, outputUnit || 1, size || 1, negative));
  const ranked = rankPeople(people)
    .map((person) => rows[person])
    .filter(({ periods }) => periods.length > 0);
  const tenures = crossSection(ranked).flatMap(({ person, periods }) =>
    periods.map((period) => tenureAt(people[person], period)),
  );
  const senders = people.map(() => new Set<number>());
  for (const { from, to } of panel.spillovers) {
    if (from !== to && rows[to].periods.length >= panel.settings.novice) senders[to].add(from);
  }
  const stepVariance = stepVarianceOf(ranked, "additive");
  const outputSize = Math.hypot(1, mean(outputs) / (outputUnit || 1));
  const resources = panel.resources.map((_, resource) => factsOf(panel, resource, outputSize));
  const unitSizes: number[] = [];
  for (const { unit } of people) if (unit !== null) unitSizes[unit] = (unitSizes[unit] ?? 0) + 1;
  return {
    panel,
    family: "additive",
    recorded: recordedScenario(
      panel,
      resources.map(({ origin }) => origin),
    ),
    outputUnit,
    stepVariance,
    driftScale: stepVariance,
    usual: negative ? 1 : size / (outputUnit || 1),
    negative,
    meanOutput: size / (outputUnit || 1),
    counts: outputs.every(Number.isInteger),
    rows,
    rowCount: outputs.length,
    span: rows.reduce((most, { periods }) => Math.max(most, panel.next - (periods[0] ?? Infinity)), 1),
    ranked,
    resources,
    tenures: { middle: quantile(tenures, 0.5), longest: Math.max(2, quantile(tenures, 0.98)) },
    senders: senders.map((set) => [...set]),
    traits: traitScores(people),
    unitSizes,
  };
}

/** Over fewer periods, a good or bad one for everyone looks just like a trend. */
export function canShowTrend({ span }: StandardisedPanel): boolean {
  return span >= TREND_SPAN;
}

export function isNovice({ rows, panel }: StandardisedPanel, person: number): boolean {
  return rows[person].periods.length < panel.settings.novice;
}

export function known(values: readonly (number | null)[]): number[] {
  return values.filter((value) => value !== null);
}

export function hasVaried(amounts: readonly (number | null)[]): boolean {
  const first = amounts.find((amount) => amount !== null);
  return amounts.some((amount) => amount !== null && amount !== first);
}

/** Positions ordered by output, then by the rest of the history. Units of measure do not change the order. */
export function rankPeople(people: readonly PanelPerson[]): number[] {
  const medians = people.map(({ outputs }) => quantile(known(outputs), 0.5));
  const figures = people.map(({ start, periods, outputs, amounts }) => [
    [start, periods.length],
    periods,
    outputs,
    ...amounts,
  ]);
  return [...people.keys()].sort((one, other) => {
    if (medians[one] !== medians[other]) return medians[one] - medians[other];
    for (let list = 0; list < figures[one].length; list++) {
      const [ones, others] = [figures[one][list], figures[other][list]];
      const at = ones.findIndex((figure, index) => figure !== others[index]);
      if (at >= 0) return (ones[at] ?? -Infinity) - (others[at] ?? -Infinity);
    }
    return 0;
  });
}

/** At most `count` of the items, evenly spaced. */
export function evenSample<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / count)]);
}

/** Enough people for a figure of the whole team's. */
export function crossSection(ranked: readonly Observations[]): Observations[] {
  return evenSample(ranked, CROSS_SECTION);
}

/** Several times as fast as `flat`, which shows in a large history. */
function allKnown(lists: readonly (number | null)[][]): number[] {
  const all: number[] = [];
  for (const list of lists) for (const value of list) if (value !== null) all.push(value);
  return all;
}

function rowsOf(source: PanelPerson, person: number, unit: number, teamSize: number, negative: boolean): Observations {
  const outputs = known(source.outputs);
  const sizes = [1];
  let total = 0;
  let weight = 0;
  for (const output of outputs) {
    total = SIZE_MEMORY * total + Math.abs(output) / teamSize;
    weight = SIZE_MEMORY * weight + 1;
    const prior = SIZE_PRIOR_ROWS / sizes.length;
    sizes.push((total + prior) / (weight + prior));
  }
  const periods = source.periods.filter((_, row) => source.outputs[row] !== null);
  const usual = negative ? 1 : (outputs.length > 0 ? mean(outputs) : teamSize) / unit;
  const observed = outputs.map((output) => output / unit);
  return { person, periods, observed, outputs: observed, sizes, outlierVariances: outputs.map(() => 0), usual };
}

export function stepVarianceOf(ranked: Observations[], family: Family): number {
  const scaleOf = (size: number): number => Math.max(1, family === "additive" ? size : 1 / size);
  const squares = crossSection(ranked).flatMap(({ outputs, sizes }) =>
    outputs.slice(1).map((output, last) => (output - outputs[last]) ** 2 / 2 / scaleOf(sizes[last + 1])),
  );
  return (sum(squares) + PRIOR_STEPS * USUAL_STEP_VARIANCE) / (squares.length + PRIOR_STEPS);
}

export function personMeansOf({ people }: Panel, resource: number, onScale: ResourceFacts["onScale"]): number[] {
  const early = people.map(({ amounts }) => known(amounts[resource]).slice(0, EARLY_ROWS));
  const means = early.map((amounts) => onScale(mean(amounts)));
  const centre = mean(early.flatMap((amounts, person) => amounts.map(() => means[person])));
  return means.map((own, person) => (early[person].length === 0 ? 0 : own - centre));
}

/** `outputSize` is the root mean square of the outputs, in `outputUnit`. */
function factsOf(panel: Panel, resource: number, outputSize: number): ResourceFacts {
  const held = panel.people.map(({ amounts }) => amounts[resource]);
  const all = allKnown(held);
  const unit = Math.sqrt(sum(all.map((amount) => amount * amount)) / all.length) || 1;
  const spread = variance(all) / unit ** 2;
  const varied = held.filter(hasVaried).length;
  const onScale = (amount: number): number => amount / unit;
  return {
    unit,
    onScale,
    spread,
    smallest: all.reduce((least, amount) => (amount > 0 ? Math.min(least, amount) : least), unit),
    rowsWithout: all.reduce((count, amount) => count + Number(amount === 0), 0),
    distinct: new Set(all).size,
    greatestEffect: Math.min(outputSize / Math.sqrt(panel.resources.length), STEEPEST / Math.sqrt(spread)),
    largest: all.reduce((most, amount) => Math.max(most, amount), 0),
    essential: isEssential(panel, resource),
    origin: originOf(panel, resource),
    varied,
    active: varied > 0,
    personMeans: personMeansOf(panel, resource, onScale),
    threshold: panel.resources[resource].whole ? 1 : PRACTICE_SHARE * unit,
  };
}
