import { indexes, sum } from "../../numbers.js";
import { agingPeak } from "../curves.js";
import { periodEffectsOf } from "../data/period-effects.js";
import { seasonsOf } from "../data/seasons.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { hasPersonalTrends } from "../data/trends.js";
import { feelsPride, RESPONSE_PRIOR } from "./design.js";
import { BENDS, linearShape, logShape, peakShape, saturatingShape, slowStartShape } from "./shapes.js";
import { type ResourceForm, type Structure, type TenureCurve, withForm } from "./structure.js";

/** The log Bayes factor over the plainest option that a term needs before Allot says that it has found it. */
const CLEAR = { plateau: 2, aging: 3, shape: 2, lag: 3.5, practice: 3.5, link: 3, linkForm: 5, traits: 2.5, period: 3 };
/** Time scales of learning and tenures at the peak, as shares of the longest tenure. */
const LEARNING_TIMES = [0.11, 0.06, 0.18, 0.3, 0.5];
/** The gap is a multiple of the rate of decline: with a wide one, output rises fast and falls slowly. */
const AGING_SHAPES = [
  { gap: 0, peaks: [0.12, 0.18, 0.25, 0.33, 0.43, 0.56] },
  { gap: 7, peaks: [0.12, 0.22, 0.36] },
];
/** Where a response may peak, in the resource's `unit`. */
const PEAKS = [1, 1.4];
const CARRYOVERS = [0.35, 0.6, 0.8];
const MEMORIES = [0.4, 0.6, 0.8];
const PRACTICES = [0.15, 0.4].flatMap((rate) => [0, 0.2, 0.5].map((fade) => ({ rate, fade })));
const LONGEST_DELAY = 8;
/** Each further period of delay is this much less likely beforehand. */
const DELAY_DECAY = 0.6;
/** With fewer rows than this, no term is said to be found. */
const FEWEST_ROWS = 20;

/** One way to settle a part of the structure. */
export interface Option {
  prior: number;
  /** See `CLEAR`. */
  threshold: number;
  applyTo(structure: Structure): Structure;
}

/** A part of the structure and its options, of which the search starts from the first. */
export interface Choice {
  name: keyof Structure | keyof ResourceForm;
  resource?: number;
  options: Option[];
  /** False for a term that a plan cannot mix: it is in once it is clear, and else out. */
  averaged: boolean;
}

/** The options of one family share its prior probability. */
type Family<Value> = [values: Value[], prior: number, threshold: number];

export function hasFewRows({ rowCount }: StandardisedPanel): boolean {
  return rowCount < FEWEST_ROWS;
}

/** The parts that no choice settles, and a placeholder for each of the others. */
export function baseStructure(data: StandardisedPanel): Structure {
  const plain = { delay: 0, carryover: 0, spread: 0, correlation: 0, practice: null, spillover: null, pride: false };
  return {
    curve: { kind: "flat" },
    resources: data.resources.map((facts) => ({
      ...plain,
      effect: true,
      shape: linearShape(facts),
      scale: RESPONSE_PRIOR.deviation * facts.greatestEffect,
    })),
    traits: false,
    personalTrends: hasPersonalTrends(data),
    seasons: seasonsOf(data),
    periodEffects: null,
  };
}

/** A named setting leaves only the options that honour it. */
export function choicesOf(data: StandardisedPanel, { seasons }: Structure): Choice[] {
  function choice<Key extends keyof Structure>(
    name: Key,
    averaged: boolean,
    families: Family<Structure[Key]>[],
  ): Choice {
    return {
      name,
      averaged,
      options: optionsOf(data, families, (structure, value) => ({ ...structure, [name]: value })),
    };
  }
  const periodEffects = periodEffectsOf(data, seasons);
  const forms = data.resources.map((_, resource) => formChoices(data, resource));
  return [
    choice("periodEffects", true, [
      [[null], 1 - 0.15, 0],
      [periodEffects ? [periodEffects] : [], 0.15, CLEAR.period],
    ]),
    ...forms.map(([lag]) => lag),
    choice("curve", true, curvesOf(data)),
    ...forms.flatMap((form) => form.slice(1)),
    choice("traits", false, [
      [[false], 1, 0],
      [data.traits[0]?.length > 0 ? [true] : [], 1, CLEAR.traits],
    ]),
  ];
}

function optionsOf<Value>(
  data: StandardisedPanel,
  families: Family<Value>[],
  apply: (structure: Structure, value: Value) => Structure,
): Option[] {
  const offered = families.filter(([values, prior]) => values.length > 0 && prior > 0);
  const total = sum(offered.map(([, prior]) => prior));
  return offered.flatMap(([values, prior, threshold]) =>
    values.map((value) => ({
      prior: prior / total / values.length,
      threshold: threshold > 0 && hasFewRows(data) ? Infinity : threshold,
      applyTo: (structure) => apply(structure, value),
    })),
  );
}

/** Under "auto", every family; else the one that was named. */
function named<Name extends string, Value>(
  setting: Name | "auto",
  families: Record<Name, Family<Value>>,
): Family<Value>[] {
  return setting === "auto" ? Object.values(families) : [[families[setting][0], 1, 0]];
}

function curvesOf({ panel, tenures }: StandardisedPanel): Family<TenureCurve>[] {
  const rates = LEARNING_TIMES.map((share) => 1 / Math.max(0.7, share * tenures.longest));
  const aging = AGING_SHAPES.flatMap(({ gap, peaks }) =>
    peaks.map((share): TenureCurve => {
      const decline = (agingPeak(1, gap) ?? 1) / Math.max(1, share * tenures.longest);
      return { kind: "aging", decline, gap: gap * decline };
    }),
  );
  const [a, b, c] = [0.45, 0.35, 0.2];
  return named<"flat" | "simple" | "plateau" | "aging", TenureCurve>(panel.settings.curve, {
    plateau: [rates.map((rate) => ({ kind: "plateau", rate })), a, CLEAR.plateau],
    flat: [[{ kind: "flat" }], b, 0],
    simple: [rates.map((rate) => ({ kind: "simple", rate })), 0, 0],
    aging: [aging, c, CLEAR.aging],
  });
}

function lagsOf(data: StandardisedPanel, resource: number): Family<Partial<ResourceForm>>[] {
  const { delay } = data.panel.resources[resource];
  const first = delay === "auto" ? 0 : delay;
  const longestHistory = data.ranked.reduce((most, { periods }) => Math.max(most, periods.length), 0);
  const delays = indexes(delay === "auto" ? Math.min(LONGEST_DELAY, Math.floor(longestHistory / 3)) : 0);
  const [a, b, c] = [0.72, 0.08, 0.2];
  return [
    [[{ delay: first, carryover: 0 }], a, 0],
    [CARRYOVERS.map((carryover) => ({ delay: first, carryover })), b, CLEAR.lag],
    ...delays.map(
      (extra): Family<Partial<ResourceForm>> => [
        [{ delay: extra + 1, carryover: 0 }],
        c * (1 - DELAY_DECAY) * DELAY_DECAY ** extra,
        CLEAR.lag,
      ],
    ),
  ];
}

function shapesOf(data: StandardisedPanel, resource: number): Family<ResourceForm["shape"]>[] {
  const facts = data.resources[resource];
  const logs = [BENDS.medium, BENDS.slight, BENDS.sharp].map((bend) => logShape(facts, bend));
  const { response } = data.panel.resources[resource];
  if (response !== "auto") return [[response === "log" ? logs : [linearShape(facts)], 1, 0]];
  // A history can show a peak or a slow start only where it has amounts on both sides.
  const hasLow = facts.low < facts.unit / 2;
  const peaks = PEAKS.filter((top) => hasLow && facts.distinct > 3 && facts.largest > 1.2 * top * facts.unit);
  const [a, b, c, d, e] = [0.5, 0.25, 0.1, 0.1, 0.05];
  return [
    [logs, a, CLEAR.shape],
    [[linearShape(facts)], b, 0],
    [[saturatingShape(facts)], c, CLEAR.shape],
    [peaks.map((top) => peakShape(facts, top)), d, CLEAR.shape],
    [hasLow ? [slowStartShape(facts)] : [], e, CLEAR.lag],
  ];
}

/** The lag comes first, and whether there is any effect last. */
function formChoices(data: StandardisedPanel, resource: number): Choice[] {
  const { resources, settings } = data.panel;
  const { unit, varied } = data.resources[resource];
  const { learning } = resources[resource];
  const linked = data.senders.some((senders) => senders.length > 0);
  const united = data.rows.some(({ person }) => feelsPride(data, person));

  function choiceOf(name: Choice["name"], averaged: boolean, families: Family<Partial<ResourceForm>>[]): Choice {
    const options = optionsOf(data, families, (structure, change) => withForm(structure, resource, change));
    return { name, resource, averaged, options: varied > 0 ? options : [{ ...options[0], prior: 1 }] };
  }
  function choice<Key extends keyof ResourceForm>(
    name: Key,
    averaged: boolean,
    families: Family<ResourceForm[Key]>[],
  ): Choice {
    return choiceOf(
      name,
      averaged,
      families.map(([values, ...rest]) => [values.map((value) => ({ [name]: value })), ...rest]),
    );
  }
  const weighted = <Value>(priors: [Value, number][]): Family<Value>[] =>
    priors.map(([value, prior]) => [[value], prior, 0]);

  return [
    choiceOf("delay", true, lagsOf(data, resource)),
    choice("shape", true, shapesOf(data, resource)),
    choice(
      "spread",
      true,
      weighted([
        [0.55, 0.35],
        [0, 0.15],
        [0.3, 0.25],
        [1, 0.2],
        [2.5, 0.04],
        [7, 0.01],
      ]),
    ),
    choice(
      "correlation",
      true,
      weighted([
        [0, 0.5],
        [0.75, 0.5],
      ]),
    ),
    choice("practice", false, named(learning, { common: [[null], 1, 0], personal: [PRACTICES, 1, CLEAR.practice] })),
    choice(
      "spillover",
      false,
      named<"off" | "linear" | "log" | "memory", ResourceForm["spillover"]>(linked ? settings.spillover : "off", {
        off: [[null], 1, 0],
        linear: [[{ bend: 0, memory: 0 }], 1, CLEAR.link],
        log: [Object.values(BENDS).map((bend) => ({ bend: bend / unit, memory: 0 })), 1, CLEAR.linkForm],
        memory: [MEMORIES.map((memory) => ({ bend: 0, memory })), 1, CLEAR.linkForm],
      }),
    ),
    choice(
      "pride",
      false,
      named(united ? settings.pride : "off", { off: [[false], 1, 0], on: [[true], 1, CLEAR.link] }),
    ),
    choice(
      "effect",
      true,
      weighted([
        [true, 1 - 0.2],
        [false, 0.2],
      ]),
    ),
  ];
}
