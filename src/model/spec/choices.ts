import { agingPeak } from "../curves.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import type { Panel } from "../panel.js";
import { feelsPride } from "./design.js";
import type { ResourceForm, SpilloverForm, Structure, TenureCurve } from "./structure.js";

/** The log Bayes factor that each term must earn before `auto` admits it. */
const LOG_PRIOR_ODDS = {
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
  penalty: number;
  /** Whether the hyperparameters must be optimised afresh for its worth to show. */
  reoptimised?: boolean;
  applyTo(structure: Structure): Structure;
}

/** Each choice's options, the plainest first. A named setting leaves only the options that honour it. */
export function choicesOf(data: StandardisedPanel): Option[][] {
  const forms = data.resources.map((_, resource) => formChoices(data, resource));
  const traits = [false, ...(data.traits[0]?.length > 0 ? [true] : [])];
  const choices = [
    ...forms.map(([delays]) => delays),
    curvesOf(data).map(([curve, penalty]) => option({ curve }, penalty)),
    ...forms.flatMap((form) => form.slice(1)),
    // Traits explain what the spread between people stood for, so they gain little until that spread may shrink.
    traits.map((used) => ({ ...option({ traits: used }, used ? LOG_PRIOR_ODDS.traits : 0), reoptimised: true })),
  ];
  return hasFewRows(data) ? choices.map((options) => options.filter(({ penalty }) => penalty === 0)) : choices;
}

export function hasFewRows({ rowCount }: StandardisedPanel): boolean {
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

type Penalised<Value> = [value: Value, penalty: number];

function option(change: Partial<Structure>, penalty: number): Option {
  return { penalty, applyTo: (structure) => ({ ...structure, ...change }) };
}

/** Under "auto", every family at its prior odds; else the family that was named, free. */
function offer<Name extends string, Value>(
  setting: Name | "auto",
  families: Record<Name, Penalised<Value[]>>,
): Penalised<Value>[] {
  if (setting !== "auto") return families[setting][0].map((value) => [value, 0]);
  return Object.values<Penalised<Value[]>>(families)
    .filter(([, penalty]) => penalty < Infinity)
    .flatMap(([values, penalty]) => values.map((value): Penalised<Value> => [value, penalty]));
}

function curvesOf({ panel, tenures }: StandardisedPanel): Penalised<TenureCurve>[] {
  const rates = LEARNING_TIMES.map((share) => 1 / Math.max(0.7, share * tenures.longest));
  const aging = AGING_SHAPES.flatMap(({ gap, peaks }) =>
    peaks.map((share): TenureCurve => {
      const decline = (agingPeak(1, gap) ?? 1) / Math.max(1, share * tenures.longest);
      return { kind: "aging", decline, gap: gap * decline };
    }),
  );
  return offer<"flat" | "simple" | "plateau" | "aging", TenureCurve>(panel.settings.curve, {
    flat: [[{ kind: "flat" }], 0],
    simple: [rates.map((rate) => ({ kind: "simple", rate })), Infinity],
    plateau: [rates.map((rate) => ({ kind: "plateau", rate })), LOG_PRIOR_ODDS.plateau],
    aging: [aging, LOG_PRIOR_ODDS.aging],
  });
}

/** The delays come first. */
function formChoices(data: StandardisedPanel, resource: number): Option[][] {
  const { resources, settings } = data.panel;
  const { delay, response, learning } = resources[resource];
  const { unit, varied } = data.resources[resource];
  const bends = BENDS.map((bend) => bend / unit);
  const longestHistory = data.ranked.reduce((most, { periods }) => Math.max(most, periods.length), 0);
  const delays = Array.from({ length: Math.min(LONGEST_DELAY, Math.floor(longestHistory / 3)) }, (_, at) => at + 1);
  const linked = data.senders.some((senders) => senders.length > 0);
  const united = data.rows.some(({ person }) => feelsPride(data, person));

  function choice<Key extends keyof ResourceForm>(key: Key, values: Penalised<ResourceForm[Key]>[]): Option[] {
    return values.slice(0, varied > 0 ? undefined : 1).map(([value, penalty]) => ({
      penalty,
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
        ? offer<"none" | "some", number>("auto", { none: [[0], 0], some: [delays, LOG_PRIOR_ODDS.delay] })
        : [[delay, 0]],
    ),
    choice("bend", offer(response, { linear: [[0], 0], log: [bends, LOG_PRIOR_ODDS.log] })),
    choice("practice", offer(learning, { common: [[null], 0], personal: [PRACTICES, LOG_PRIOR_ODDS.practice] })),
    choice(
      "spillover",
      offer<"off" | "linear" | "log" | "memory", SpilloverForm | null>(linked ? settings.spillover : "off", {
        off: [[null], 0],
        linear: [[{ bend: 0, memory: 0 }], LOG_PRIOR_ODDS.spillover],
        log: [bends.map((bend) => ({ bend, memory: 0 })), LOG_PRIOR_ODDS.spillover + LOG_PRIOR_ODDS.form],
        memory: [MEMORIES.map((memory) => ({ bend: 0, memory })), LOG_PRIOR_ODDS.spillover + LOG_PRIOR_ODDS.form],
      }),
    ),
    choice("pride", offer(united ? settings.pride : "off", { off: [[false], 0], on: [[true], LOG_PRIOR_ODDS.pride] })),
  ];
}
