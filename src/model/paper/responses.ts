import { dot } from "../../numbers.js";
import type { Effect, Learning, UnitEffect } from "../../planning/table.js";
import { seededRandom } from "../../random.js";
import { skill } from "../curves.js";
import { tenureAt } from "../panel.js";
import { withHoldings } from "../pooled/data/scenario.js";
import { experienceOn } from "../pooled/data/track.js";
import type { Responses } from "../team-fit.js";
import { inputsAt, type PaperContext, practiceThreshold } from "./inputs.js";
import type { PaperPersonFit } from "./person-fit.js";
import { outputsOf, type Summand } from "./regression.js";
import { bendOf, tenureFactor } from "./terms.js";
import { loadingsOf, offsetOf, rangeFactor, slopesOf } from "./uncertainty.js";

/** The upper end of a normal distribution's 80% range. */
const NORMAL_HIGH = 1.2815515655446004;

/** An effect, and its scale's loadings on its receiver's covariance factor. */
type WithLoadings<Kind> = { effect: Kind; loadings: number[] };

interface TableFrame {
  context: PaperContext;
  resource: number;
  people: readonly number[];
  /** The table's periods, from 0. */
  periods: number[];
  /** From the panel's positions to the table's. */
  positions: Map<number, number>;
  units: (number | null)[];
}

export function responsesOf(
  context: PaperContext,
  fitOf: (person: number) => PaperPersonFit,
  resource: number,
  people: readonly number[],
  periodCount: number,
): Responses {
  const { panel, recorded, delays } = context;
  const fits = people.map(fitOf);
  const periods = Array.from({ length: periodCount }, (_, period) => period);
  const unitOf = (person: number): number | null => panel.people[person].unit;
  const units = [...new Set(people.map(unitOf))].filter((unit) => unit !== null);
  const frame = {
    context,
    resource,
    people,
    periods,
    units,
    positions: new Map(people.map((person, position) => [person, position])),
  };

  const withNone = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const arrivals = periods.map((period) => panel.next + period + delays[resource]);
  const base = people.map((person, position) =>
    outputsOf(fits[position].summands, inputsAt(context, withNone, person, arrivals)).map((output, period) =>
      arrivals[period] < panel.people[person].start ? 0 : output,
    ),
  );
  const members = units.map((unit) => [...people.keys()].filter((position) => unitOf(people[position]) === unit));
  const unitEffects = fits.flatMap((fit, receiver) => prideOf(frame, fit, receiver));
  const effects = [
    ...fits.flatMap((fit, receiver) => effectsOn(frame, fit, receiver)),
    ...unitEffects.flatMap((pride) => absencesFrom(frame, pride, members[pride.effect.unit])),
  ];
  return {
    table: {
      base,
      effects: effects.map(({ effect }) => effect),
      units: members,
      unitEffects: unitEffects.map(({ effect }) => effect),
      learning: fits.map((fit, position) => learningOf(frame, fit, people[position])),
    },
    draw: (count) => drawScales([...effects, ...unitEffects], fits, people, count),
  };
}

function canHold({ context: { panel }, people }: TableFrame, position: number, period: number): boolean {
  const { start, left } = panel.people[people[position]];
  return panel.next + period >= start && panel.next + period <= (left ?? Infinity);
}

/** For each period in which the receiver is there to be affected, the term's scale `age` periods after a holding. */
function scalesOf(
  frame: TableFrame,
  fit: PaperPersonFit,
  summand: Summand,
  receiver: number,
  age: number,
): WithLoadings<{ arrives: number; scale: number }>[] {
  const { panel, delays } = frame.context;
  const { curve } = summand.term;
  const offset = offsetOf(fit.summands, fit.summands.indexOf(summand));
  return frame.periods.slice(age).flatMap((arrives) => {
    const tenure = tenureAt(panel.people[frame.people[receiver]], panel.next + arrives + delays[frame.resource]);
    if (tenure < 1) return [];
    const slopes = slopesOf(summand, (rates) => [
      curve === "memory" ? Math.exp(-rates[0] * age) : tenureFactor(curve, rates, tenure),
    ]).flat();
    return [
      {
        effect: { arrives, scale: summand.amplitude * slopes[0] },
        loadings: loadingsOf(fit.tableFactor, slopes, offset),
      },
    ];
  });
}

function effectsOn(frame: TableFrame, fit: PaperPersonFit, receiver: number): WithLoadings<Effect>[] {
  return fit.summands.flatMap((summand) => {
    const { term, rates } = summand;
    const holder = term.kind === "spillover" ? frame.positions.get(term.colleague) : receiver;
    if (term.resource !== frame.resource || term.kind === "pride" || holder === undefined) return [];
    const bend = bendOf(term, rates);
    return (term.curve === "memory" ? frame.periods : [0])
      .flatMap((age) =>
        scalesOf(frame, fit, summand, receiver, age).map(({ effect: { arrives, scale }, loadings }) => {
          return { effect: { holder, period: arrives - age, receiver, arrives, scale, bend }, loadings };
        }),
      )
      .filter(({ effect }) => canHold(frame, holder, effect.period));
  });
}

function prideOf(frame: TableFrame, fit: PaperPersonFit, receiver: number): WithLoadings<UnitEffect>[] {
  const summand = fit.summands.find(({ term }) => term.kind === "pride" && term.resource === frame.resource);
  if (!summand) return [];
  const unit = frame.units.indexOf(frame.context.panel.people[frame.people[receiver]].unit);
  return scalesOf(frame, fit, summand, receiver, 0).map(({ effect: { arrives, scale }, loadings }) => {
    return { effect: { unit, period: arrives, receiver, scale }, loadings };
  });
}

/** A unit's members are the same in every period, so what is given to one who is not employed then is taken off again. */
function absencesFrom(
  frame: TableFrame,
  { effect, loadings }: WithLoadings<UnitEffect>,
  members: number[],
): WithLoadings<Effect>[] {
  const { period, receiver, scale } = effect;
  return members
    .filter((member) => !canHold(frame, member, period))
    .map((holder) => ({
      effect: { holder, period, receiver, arrives: period, scale: -scale, bend: 0 },
      loadings: loadings.map((loading) => -loading),
    }));
}

function learningOf({ context, resource }: TableFrame, { summands }: PaperPersonFit, person: number): Learning | null {
  const summand = summands.find(({ term }) => term.curve === "practice" && term.resource === resource);
  if (!summand) return null;
  const [rate, fade] = summand.rates;
  const threshold = practiceThreshold(context, resource);
  const [experience] = experienceOn(
    context.recorded.track(person, resource),
    [context.panel.next - 1],
    threshold,
    fade,
  );
  return { experience, threshold, fade, skill: (gained) => skill(gained, rate) };
}

// Normal draws as wide as the 80% range of t: with few rows, t's own tails would swamp any average over the draws.
function drawScales(
  effects: WithLoadings<Effect | UnitEffect>[],
  fits: PaperPersonFit[],
  people: readonly number[],
  count: number,
): Float64Array[] {
  const samplers = fits.map(({ tableFactor, degrees }, position) => {
    const random = seededRandom(people[position]);
    const width = rangeFactor(degrees) / NORMAL_HIGH;
    return (): number[] => tableFactor.map(() => width * random.normal());
  });
  return Array.from({ length: count }, () => {
    const errors = samplers.map((sample) => sample());
    return new Float64Array(
      effects.map(({ effect, loadings }) => effect.scale + dot(loadings, errors[effect.receiver])),
    );
  });
}
