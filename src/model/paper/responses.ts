import type { Effect, Learning, UnitEffect } from "../../allocation/table.js";
import { dot } from "../../numbers.js";
import { seededRandom } from "../../random.js";
import { skill } from "../curves.js";
import { withHoldings } from "../data/scenario.js";
import { experienceOn } from "../data/track.js";
import { tenureAt } from "../panel.js";
import type { Responses } from "../team-fit.js";
import { type Context, inputsAt, practiceThreshold } from "./inputs.js";
import type { PersonFit } from "./person-fit.js";
import { outputsOf, type Piece } from "./regression.js";
import { bendOf, tenureFactor } from "./terms.js";
import { offsetOf, rangeFactor, shiftsOf, slopesOf } from "./uncertainty.js";

/** The upper end of a normal distribution's 80% range. */
const NORMAL_HIGH = 1.2815515655446004;

/** An effect, and how far its scale moves with each of its receiver's doubts. */
type Doubted<Kind> = { effect: Kind; shifts: number[] };

interface Layout {
  context: Context;
  resource: number;
  people: readonly number[];
  /** The table's periods, from 0. */
  periods: number[];
  /** From the panel's positions to the table's. */
  seats: Map<number, number>;
  units: (number | null)[];
}

export function responsesOf(
  context: Context,
  fitOf: (person: number) => PersonFit,
  resource: number,
  people: readonly number[],
  periodCount: number,
): Responses {
  const { panel, recorded, delays } = context;
  const fits = people.map(fitOf);
  const periods = Array.from({ length: periodCount }, (_, period) => period);
  const unitOf = (person: number): number | null => panel.people[person].unit;
  const units = [...new Set(people.map(unitOf))].filter((unit) => unit !== null);
  const layout = {
    context,
    resource,
    people,
    periods,
    units,
    seats: new Map(people.map((person, seat) => [person, seat])),
  };

  const emptyHanded = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const arrivals = periods.map((period) => panel.next + period + delays[resource]);
  const base = people.map((person, seat) =>
    outputsOf(fits[seat].pieces, inputsAt(context, emptyHanded, person, arrivals)).map((output, period) =>
      arrivals[period] < panel.people[person].start ? 0 : output,
    ),
  );
  const members = units.map((unit) => [...people.keys()].filter((seat) => unitOf(people[seat]) === unit));
  const unitEffects = fits.flatMap((fit, receiver) => prideOf(layout, fit, receiver));
  const effects = [
    ...fits.flatMap((fit, receiver) => effectsOn(layout, fit, receiver)),
    ...unitEffects.flatMap((pride) => absencesFrom(layout, pride, members[pride.effect.unit])),
  ];
  return {
    table: {
      base,
      effects: effects.map(({ effect }) => effect),
      units: members,
      unitEffects: unitEffects.map(({ effect }) => effect),
      learning: fits.map((fit, seat) => learningOf(layout, fit, people[seat])),
    },
    draw: (count) => drawScales([...effects, ...unitEffects], fits, people, count),
  };
}

function canHold({ context: { panel }, people }: Layout, seat: number, period: number): boolean {
  const { start, left } = panel.people[people[seat]];
  return panel.next + period >= start && panel.next + period <= (left ?? Infinity);
}

/** For each period in which the receiver is there to be affected, the piece's scale `age` periods after a holding. */
function scalesOf(
  layout: Layout,
  fit: PersonFit,
  piece: Piece,
  receiver: number,
  age: number,
): Doubted<{ arrives: number; scale: number }>[] {
  const { panel, delays } = layout.context;
  const { curve } = piece.term;
  const offset = offsetOf(fit.pieces, fit.pieces.indexOf(piece));
  return layout.periods.slice(age).flatMap((arrives) => {
    const tenure = tenureAt(panel.people[layout.people[receiver]], panel.next + arrives + delays[layout.resource]);
    if (tenure < 1) return [];
    const slopes = slopesOf(piece, (rates) => [
      curve === "memory" ? Math.exp(-rates[0] * age) : tenureFactor(curve, rates, tenure),
    ]).flat();
    return [
      { effect: { arrives, scale: piece.amplitude * slopes[0] }, shifts: shiftsOf(fit.tableDoubts, slopes, offset) },
    ];
  });
}

function effectsOn(layout: Layout, fit: PersonFit, receiver: number): Doubted<Effect>[] {
  return fit.pieces.flatMap((piece) => {
    const { term, rates } = piece;
    const holder = term.kind === "spillover" ? layout.seats.get(term.colleague) : receiver;
    if (term.resource !== layout.resource || term.kind === "pride" || holder === undefined) return [];
    const bend = bendOf(term, rates);
    return (term.curve === "memory" ? layout.periods : [0])
      .flatMap((age) =>
        scalesOf(layout, fit, piece, receiver, age).map(({ effect: { arrives, scale }, shifts }) => {
          return { effect: { holder, period: arrives - age, receiver, arrives, scale, bend }, shifts };
        }),
      )
      .filter(({ effect }) => canHold(layout, holder, effect.period));
  });
}

function prideOf(layout: Layout, fit: PersonFit, receiver: number): Doubted<UnitEffect>[] {
  const piece = fit.pieces.find(({ term }) => term.kind === "pride" && term.resource === layout.resource);
  if (!piece) return [];
  const unit = layout.units.indexOf(layout.context.panel.people[layout.people[receiver]].unit);
  return scalesOf(layout, fit, piece, receiver, 0).map(({ effect: { arrives, scale }, shifts }) => {
    return { effect: { unit, period: arrives, receiver, scale }, shifts };
  });
}

/** A unit's members are the same in every period, so what is given to one who is not employed then is taken off again. */
function absencesFrom(layout: Layout, { effect, shifts }: Doubted<UnitEffect>, members: number[]): Doubted<Effect>[] {
  const { period, receiver, scale } = effect;
  return members
    .filter((member) => !canHold(layout, member, period))
    .map((holder) => ({
      effect: { holder, period, receiver, arrives: period, scale: -scale, bend: 0 },
      shifts: shifts.map((shift) => -shift),
    }));
}

function learningOf({ context, resource }: Layout, { pieces }: PersonFit, person: number): Learning | null {
  const piece = pieces.find(({ term }) => term.curve === "practice" && term.resource === resource);
  if (!piece) return null;
  const [rate, fade] = piece.rates;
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
  doubted: Doubted<Effect | UnitEffect>[],
  fits: PersonFit[],
  people: readonly number[],
  count: number,
): Float64Array[] {
  const samplers = fits.map(({ tableDoubts, degrees }, seat) => {
    const random = seededRandom(people[seat]);
    const width = rangeFactor(degrees) / NORMAL_HIGH;
    return (): number[] => tableDoubts.map(() => width * random.normal());
  });
  return Array.from({ length: count }, () => {
    const errors = samplers.map((sample) => sample());
    return new Float64Array(doubted.map(({ effect, shifts }) => effect.scale + dot(shifts, errors[effect.receiver])));
  });
}
