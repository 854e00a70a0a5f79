import { indexes, sum } from "../../../numbers.js";
import { agingPeak } from "../../curves.js";
import { periodEffectsOf } from "../data/period-effects.js";
import { seasonsOf } from "../data/seasons.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { hasPersonalTrends } from "../data/trends.js";
import { feelsPride, RESPONSE_PRIOR } from "./design.js";
import {
  AGING_SHAPES,
  BEYOND_PEAK,
  CARRYOVERS,
  CLEAR,
  CORRELATIONS,
  CURVE_PRIORS,
  DELAY_DECAY,
  ENOUGH_LOW,
  FEWEST_ROWS,
  LAG_PRIORS,
  LEARNING_TIMES,
  LONGEST_DELAY,
  MEMORIES,
  NO_EFFECT_PRIOR,
  PEAKS,
  PERIOD_EFFECTS_PRIOR,
  PRACTICES,
  SHAPE_PRIORS,
  SPREADS,
  type Weighted,
} from "./priors.js";
import { BENDS, linearShape, logShape, peakShape, saturatingShape, slowStartShape } from "./shapes.js";
import { type ResourceForm, type Structure, type TenureCurve, withForm } from "./structure.js";

/** One way to settle a part of the structure. */
interface Option {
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
      [[null], 1 - PERIOD_EFFECTS_PRIOR, 0],
      [periodEffects ? [periodEffects] : [], PERIOD_EFFECTS_PRIOR, CLEAR.period],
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
  return named<"flat" | "simple" | "plateau" | "aging", TenureCurve>(panel.settings.curve, {
    plateau: [rates.map((rate) => ({ kind: "plateau", rate })), CURVE_PRIORS.plateau, CLEAR.plateau],
    flat: [[{ kind: "flat" }], CURVE_PRIORS.flat, 0],
    simple: [rates.map((rate) => ({ kind: "simple", rate })), 0, 0],
    aging: [aging, CURVE_PRIORS.aging, CLEAR.aging],
  });
}

function lagsOf(data: StandardisedPanel, resource: number): Family<Partial<ResourceForm>>[] {
  const { delay } = data.panel.resources[resource];
  const first = delay === "auto" ? 0 : delay;
  const longestHistory = data.ranked.reduce((most, { periods }) => Math.max(most, periods.length), 0);
  const delays = indexes(delay === "auto" ? Math.min(LONGEST_DELAY, Math.floor(longestHistory / 3)) : 0);
  return [
    [[{ delay: first, carryover: 0 }], LAG_PRIORS.none, 0],
    [CARRYOVERS.map((carryover) => ({ delay: first, carryover })), LAG_PRIORS.carryover, CLEAR.lag],
    ...delays.map(
      (extra): Family<Partial<ResourceForm>> => [
        [{ delay: extra + 1, carryover: 0 }],
        LAG_PRIORS.delay * (1 - DELAY_DECAY) * DELAY_DECAY ** extra,
        CLEAR.lag,
      ],
    ),
  ];
}

function shapesOf(data: StandardisedPanel, resource: number): Family<ResourceForm["shape"]>[] {
  const facts = data.resources[resource];
  const [slight, medium, sharp] = Object.values(BENDS).map((bend) => logShape(facts, bend));
  const { response } = data.panel.resources[resource];
  if (response !== "auto") return [[response === "log" ? [medium, slight, sharp] : [linearShape(facts)], 1, 0]];
  // A history can show a peak only where it has amounts beyond it.
  const peaks = PEAKS.filter((top) => facts.distinct > 3 && facts.largest > BEYOND_PEAK * top * facts.unit);
  const hasLow = facts.lowRows >= Math.min(ENOUGH_LOW.rows, ENOUGH_LOW.share * data.rowCount);
  const prior = SHAPE_PRIORS[hasLow ? "withLow" : "withoutLow"];
  return [
    [[medium], prior.medium, CLEAR.shape],
    [[slight], prior.slight, CLEAR.shape],
    [[sharp], prior.sharp, CLEAR.shape],
    [[linearShape(facts)], prior.linear, 0],
    [[saturatingShape(facts)], prior.saturating, CLEAR.shape],
    [peaks.map((top) => peakShape(facts, top)), prior.peak, CLEAR.shape],
    [[slowStartShape(facts)], prior.slowStart, CLEAR.lag],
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
  const weighted = <Value>(priors: Weighted<Value>): Family<Value>[] =>
    priors.map(([value, prior]) => [[value], prior, 0]);

  return [
    choiceOf("delay", true, lagsOf(data, resource)),
    choice("shape", true, shapesOf(data, resource)),
    choice("spread", true, weighted(SPREADS)),
    choice("correlation", true, weighted(CORRELATIONS)),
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
        [true, 1 - NO_EFFECT_PRIOR],
        [false, NO_EFFECT_PRIOR],
      ]),
    ),
  ];
}
