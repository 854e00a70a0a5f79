import { agingPeak } from "../curves.js";
import type { Panel } from "../panel.js";
import { feelsPride } from "./columns.js";
import type { Curve, ResourceForm, Spillover, Structure } from "./structure.js";
import type { Survey } from "./survey.js";

/** The log Bayes factor that each term must earn before `auto` admits it. */
const PRICES = {
  plateau: 2,
  aging: 3,
  log: 2,
  delay: 3.5,
  practice: 3.5,
  spillover: 3,
  form: 2,
  pride: 3,
  traits: 2.5,
};
/** Time scales of learning and tenures at the peak, as shares of the longest tenure. */
const LEARNING_TIMES = [0.06, 0.11, 0.18, 0.3, 0.5];
/** The gap is a multiple of the rate of decline: with a wide one, output rises fast and falls slowly. */
const AGING_SHAPES = [
  { gap: 0, peaks: [0.12, 0.18, 0.25, 0.33, 0.43, 0.56] },
  { gap: 7, peaks: [0.12, 0.22, 0.36] },
];
/** Bends, times the usual amount. */
const BENDS = [1, 3, 10];
const MEMORIES = [0.4, 0.6, 0.8];
const PRACTICES = [0.15, 0.4].flatMap((rate) => [0, 0.2, 0.5].map((fade) => ({ rate, fade })));
const LONGEST_DELAY = 8;
/** A team with fewer rows than this gets no term that was not asked for. */
const FEWEST_ROWS = 20;

/** One way to settle a part of the structure. */
export interface Option {
  price: number;
  /** Whether the dials must be tuned afresh for its worth to show. */
  retuned?: boolean;
  applyTo(structure: Structure): Structure;
}

/** Each choice's options, the plainest first. A named setting leaves only the options that honour it. */
export function choicesOf(survey: Survey): Option[][] {
  const forms = survey.resources.map((_, resource) => formChoices(survey, resource));
  const traits = [false, ...(survey.traits[0]?.length > 0 ? [true] : [])];
  const choices = [
    ...forms.map(([delays]) => delays),
    curvesOf(survey).map(([curve, price]) => option({ curve }, price)),
    ...forms.flatMap((form) => form.slice(1)),
    // Traits explain what the spread between people stood for, so they gain little until that spread may shrink.
    traits.map((used) => ({ ...option({ traits: used }, used ? PRICES.traits : 0), retuned: true })),
  ];
  return hasFewRows(survey) ? choices.map((options) => options.filter(({ price }) => price === 0)) : choices;
}

export function hasFewRows({ rowCount }: Survey): boolean {
  return rowCount < FEWEST_ROWS;
}

export function bareStructure(panel: Panel): Structure {
  return {
    curve: { kind: "flat" },
    resources: panel.resources.map(() => ({ delay: 0, bend: 0, practice: null, spillover: null, pride: false })),
    traits: false,
    personalTrends: false,
    seasons: [],
  };
}

type Priced<Value> = [value: Value, price: number];

function option(change: Partial<Structure>, price: number): Option {
  return { price, applyTo: (structure) => ({ ...structure, ...change }) };
}

/** Under "auto", every family at its price; else the family that was named, free. */
function offer<Name extends string, Value>(
  setting: Name | "auto",
  families: Record<Name, Priced<Value[]>>,
): Priced<Value>[] {
  if (setting !== "auto") return families[setting][0].map((value) => [value, 0]);
  return Object.values<Priced<Value[]>>(families)
    .filter(([, price]) => price < Infinity)
    .flatMap(([values, price]) => values.map((value): Priced<Value> => [value, price]));
}

function curvesOf({ panel, tenures }: Survey): Priced<Curve>[] {
  const rates = LEARNING_TIMES.map((share) => 1 / Math.max(0.7, share * tenures.longest));
  const aging = AGING_SHAPES.flatMap(({ gap, peaks }) =>
    peaks.map((share): Curve => {
      const decline = (agingPeak(1, gap) ?? 1) / Math.max(1, share * tenures.longest);
      return { kind: "aging", decline, gap: gap * decline };
    }),
  );
  return offer<"flat" | "simple" | "plateau" | "aging", Curve>(panel.settings.curve, {
    flat: [[{ kind: "flat" }], 0],
    simple: [rates.map((rate) => ({ kind: "simple", rate })), Infinity],
    plateau: [rates.map((rate) => ({ kind: "plateau", rate })), PRICES.plateau],
    aging: [aging, PRICES.aging],
  });
}

/** The delays come first. */
function formChoices(survey: Survey, resource: number): Option[][] {
  const { resources, settings } = survey.panel;
  const { delay, response, learning } = resources[resource];
  const { unit, varied } = survey.resources[resource];
  const bends = BENDS.map((bend) => bend / unit);
  const longestHistory = survey.ranked.reduce((most, { periods }) => Math.max(most, periods.length), 0);
  const delays = Array.from({ length: Math.min(LONGEST_DELAY, Math.floor(longestHistory / 3)) }, (_, at) => at + 1);
  const linked = survey.senders.some((senders) => senders.length > 0);
  const united = survey.rows.some(({ person }) => feelsPride(survey, person));

  function choice<Key extends keyof ResourceForm>(key: Key, values: Priced<ResourceForm[Key]>[]): Option[] {
    return values.slice(0, varied > 0 ? undefined : 1).map(([value, price]) => ({
      price,
      applyTo: (structure) => ({
        ...structure,
        resources: structure.resources.with(resource, { ...structure.resources[resource], [key]: value }),
      }),
    }));
  }

  return [
    choice(
      "delay",
      delay === "auto"
        ? offer<"none" | "some", number>("auto", { none: [[0], 0], some: [delays, PRICES.delay] })
        : [[delay, 0]],
    ),
    choice("bend", offer(response, { linear: [[0], 0], log: [bends, PRICES.log] })),
    choice("practice", offer(learning, { common: [[null], 0], personal: [PRACTICES, PRICES.practice] })),
    choice(
      "spillover",
      offer<"off" | "linear" | "log" | "memory", Spillover | null>(linked ? settings.spillover : "off", {
        off: [[null], 0],
        linear: [[{ bend: 0, memory: 0 }], PRICES.spillover],
        log: [bends.map((bend) => ({ bend, memory: 0 })), PRICES.spillover + PRICES.form],
        memory: [MEMORIES.map((memory) => ({ bend: 0, memory })), PRICES.spillover + PRICES.form],
      }),
    ),
    choice("pride", offer(united ? settings.pride : "off", { off: [[false], 0], on: [[true], PRICES.pride] })),
  ];
}
