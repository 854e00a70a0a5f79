import { indexes, sum } from "../../../numbers.js";
import { agingPeak } from "../../curves.js";
import { periodEffectsOf } from "../data/period-effects.js";
import { seasonsOf } from "../data/seasons.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { feelsPride, RESPONSE_PRIOR } from "./design.js";
import {
  AGING_SHAPES,
  BEYOND_PEAK,
  CARRYOVERS,
  CLEAR,
  CORRELATIONS,
  CURVE_PRIORS,
  DAYS_PRIOR,
  DELAY_DECAY,
  ENOUGH_WITHOUT,
  FEWEST_ROWS,
  JOINT_PRIOR,
  LAG_PRIORS,
  LEARNING_TIMES,
  LONGEST_DELAY,
  MEMORIES,
  MOST_HARMONICS,
  MOST_PAIRED,
  NO_EFFECT_PRIOR,
  OWN_SEASONS_PRIOR,
  PEAKS,
  PERIOD_EFFECTS_PRIOR,
  PERSONAL_TRENDS_PRIOR,
  PRACTICES,
  PRODUCT_FORMS,
  PRODUCT_SPREADS,
  SHAPE_PRIORS,
  SPREADS,
  type Weighted,
} from "./priors.js";
import { BENDS, linearShape, logShape, peakShape, productShape, saturatingShape, slowStartShape } from "./shapes.js";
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

/** The options of one group share its prior probability. */
type Group<Value> = [values: Value[], prior: number, threshold: number];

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
    joint: null,
    traits: false,
    personalTrends: false,
    seasons: seasonsOf(data),
    ownSeasons: null,
    days: null,
    periodEffects: null,
  };
}

/** A named setting leaves only the options that honour it. */
export function choicesOf(data: StandardisedPanel, base: Structure): Choice[] {
  function choice<Key extends keyof Structure>(name: Key, averaged: boolean, groups: Group<Structure[Key]>[]): Choice {
    return {
      name,
      averaged,
      options: optionsOf(data, groups, (structure, value) => ({ ...structure, [name]: value })),
    };
  }
  /** A term that the base structure lacks, in any of its forms. */
  function maybe<Key extends keyof Structure>(name: Key, forms: Structure[Key][], prior: number): Choice {
    return choice(name, true, [
      [[base[name]], 1 - prior, 0],
      [forms, prior, CLEAR.term],
    ]);
  }
  const periodEffects = periodEffectsOf(data, base.seasons);
  const forms = data.resources.map((_, resource) => formChoices(data, resource));
  return [
    maybe("days", data.panel.dates?.days ?? [], DAYS_PRIOR),
    maybe("ownSeasons", ownSeasonsOf(data), OWN_SEASONS_PRIOR),
    maybe("periodEffects", periodEffects ? [periodEffects] : [], PERIOD_EFFECTS_PRIOR[data.family]),
    ...forms.map(([lag]) => lag),
    choice("curve", true, curvesOf(data)),
    ...forms.flatMap((form) => form.slice(1)),
    maybe("personalTrends", [true], PERSONAL_TRENDS_PRIOR),
    maybe("joint", pairsOf(data), JOINT_PRIOR),
    choice("traits", false, [
      [[false], 1, 0],
      [data.traits[0]?.length > 0 ? [true] : [], 1, CLEAR.traits],
    ]),
  ];
}

function optionsOf<Value>(
  data: StandardisedPanel,
  groups: Group<Value>[],
  apply: (structure: Structure, value: Value) => Structure,
): Option[] {
  const offered = groups.filter(([values, prior]) => values.length > 0 && prior > 0);
  const total = sum(offered.map(([, prior]) => prior));
  return offered.flatMap(([values, prior, threshold]) =>
    values.map((value) => ({
      prior: prior / total / values.length,
      threshold: threshold > 0 && hasFewRows(data) ? Infinity : threshold,
      applyTo: (structure) => apply(structure, value),
    })),
  );
}

/** Under "auto", every group; else the one that was named. */
function named<Name extends string, Value>(setting: Name | "auto", groups: Record<Name, Group<Value>>): Group<Value>[] {
  return setting === "auto" ? Object.values(groups) : [[groups[setting][0], 1, 0]];
}

/** Over the longest cycle that the history has been through more than once: one smooth wave, or any pattern. */
function ownSeasonsOf({ panel, span }: StandardisedPanel): Structure["ownSeasons"][] {
  const cycle = panel.cycles?.findLast((length) => 1.5 * length <= span);
  if (!cycle) return [];
  return [...new Set([1, Math.min(MOST_HARMONICS, cycle >> 1)])].map((harmonics) => ({ cycle, harmonics }));
}

function pairsOf({ resources, family }: StandardisedPanel): [number, number][] {
  const active = indexes(resources.length).filter((resource) => resources[resource].active);
  if (family === "product" || active.length > MOST_PAIRED) return [];
  return active.flatMap((one, at) => active.slice(at + 1).map((other): [number, number] => [one, other]));
}

function curvesOf({ panel, tenures, family }: StandardisedPanel): Group<TenureCurve>[] {
  const rates = LEARNING_TIMES[family].map((share) => 1 / Math.max(0.7, share * tenures.longest));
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

function lagsOf(data: StandardisedPanel, resource: number): Group<Partial<ResourceForm>>[] {
  const { delay } = data.panel.resources[resource];
  const first = delay === "auto" ? 0 : delay;
  const longestHistory = data.ranked.reduce((most, { periods }) => Math.max(most, periods.length), 0);
  const carryovers = data.family === "additive" ? CARRYOVERS : [];
  const delays = indexes(delay === "auto" ? Math.min(LONGEST_DELAY, Math.floor(longestHistory / 3)) : 0);
  return [
    [[{ delay: first, carryover: 0 }], LAG_PRIORS.none, 0],
    [carryovers.map((carryover) => ({ delay: first, carryover })), LAG_PRIORS.carryover, CLEAR.lag],
    ...delays.map(
      (extra): Group<Partial<ResourceForm>> => [
        [{ delay: extra + 1, carryover: 0 }],
        LAG_PRIORS.delay * (1 - DELAY_DECAY) * DELAY_DECAY ** extra,
        CLEAR.lag,
      ],
    ),
  ];
}

function shapesOf(data: StandardisedPanel, resource: number): Group<ResourceForm["shape"]>[] {
  const facts = data.resources[resource];
  const { response, essential } = data.panel.resources[resource];
  if (data.family === "product") {
    return PRODUCT_FORMS.map(([form, likely, unlikely]) => {
      const prior = essential && form.near !== undefined ? 0 : facts.essential ? likely : unlikely;
      return [[productShape(facts, form)], prior, 0];
    });
  }
  const [slight, medium, sharp] = Object.values(BENDS).map((bend) => logShape(facts, bend));
  if (response !== "auto") return [[response === "log" ? [medium, slight, sharp] : [linearShape(facts)], 1, 0]];
  // A history can show a peak only where it has amounts beyond it.
  const peaks = PEAKS.filter((top) => facts.distinct > 3 && facts.largest > BEYOND_PEAK * top * facts.unit);
  const isTested = facts.rowsWithout >= Math.min(ENOUGH_WITHOUT.rows, ENOUGH_WITHOUT.share * data.rowCount);
  const prior = SHAPE_PRIORS[facts.essential || isTested ? "usual" : "untested"];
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
  const { unit, active, essential } = data.resources[resource];
  const isAdditive = data.family === "additive";
  const learning = isAdditive ? resources[resource].learning : "common";
  const linked = isAdditive && data.senders.some((senders) => senders.length > 0);
  const united = isAdditive && data.rows.some(({ person }) => feelsPride(data, person));
  const noEffect = resources[resource].essential ? 0 : NO_EFFECT_PRIOR[essential ? "essential" : "optional"];

  function choiceOf(name: Choice["name"], averaged: boolean, groups: Group<Partial<ResourceForm>>[]): Choice {
    const options = optionsOf(data, groups, (structure, change) => withForm(structure, resource, change));
    return { name, resource, averaged, options: active ? options : [{ ...options[0], prior: 1 }] };
  }
  function choice<Key extends keyof ResourceForm>(
    name: Key,
    averaged: boolean,
    groups: Group<ResourceForm[Key]>[],
  ): Choice {
    return choiceOf(
      name,
      averaged,
      groups.map(([values, ...rest]) => [values.map((value) => ({ [name]: value })), ...rest]),
    );
  }
  const weighted = <Value>(priors: Weighted<Value>): Group<Value>[] =>
    priors.map(([value, prior]) => [[value], prior, 0]);

  return [
    choiceOf("delay", true, lagsOf(data, resource)),
    choice("shape", true, shapesOf(data, resource)),
    choice("spread", true, weighted(isAdditive ? SPREADS : PRODUCT_SPREADS)),
    choice("correlation", true, weighted(isAdditive ? CORRELATIONS : [[0, 1]])),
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
        [true, 1 - noEffect],
        [false, noEffect],
      ]),
    ),
  ];
}
