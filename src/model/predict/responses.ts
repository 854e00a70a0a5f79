import type { Effect, Learning, UnitEffect } from "../../allocation/table.js";
import { dot } from "../../numbers.js";
import { skill } from "../curves.js";
import { withHoldings } from "../data/scenario.js";
import { experienceOn } from "../data/track.js";
import type { Model, PersonFit } from "../inference/model.js";
import type { Period } from "../panel.js";
import { inputValues, positionOf, weightOf } from "../spec/inputs.js";
import type { Responses } from "../team-fit.js";
import { covarianceFactorAt, flooredCoefficientsAt } from "./coefficients.js";
import { drawScales, type Uncertain } from "./draws.js";

interface Horizon {
  model: Model;
  resource: number;
  members: PersonFit[];
  /** When each of the table's periods pays off. */
  arrivals: Period[];
  /** By person, then period. */
  coefficients: number[][][];
  /** From the panel's positions to the table's. */
  seats: Map<number, number>;
}

export function responsesOf(model: Model, members: PersonFit[], resource: number, periods: number): Responses {
  const { panel, recorded, outputUnit } = model.data;
  const people = members.map(({ person }) => person);
  const { delay } = model.structure.resources[resource];
  const arrivals = Array.from({ length: periods }, (_, period) => panel.next + period + delay);
  const coefficients = members.map((member) => flooredCoefficientsAt(model, member, arrivals));
  const seats = new Map(people.map((person, seat) => [person, seat]));
  const horizon = { model, resource, members, arrivals, coefficients, seats };

  const emptyHanded = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const base = members.map(({ person, design }, seat) => {
    const values = inputValues(model, design.inputs, emptyHanded, person, arrivals);
    return arrivals.map((arrival, period) => {
      const held = values.map((input) => input[period]);
      return arrival < panel.people[person].start ? 0 : outputUnit * dot(coefficients[seat][period], held);
    });
  });

  const unitIds = [...new Set(people.map((person) => panel.people[person].unit))].filter((unit) => unit !== null);
  const units = unitIds.map((unit) => [...people.keys()].filter((seat) => panel.people[people[seat]].unit === unit));
  const unitEffects = members.flatMap(({ person }, receiver) =>
    prideOf(horizon, receiver, unitIds.indexOf(panel.people[person].unit ?? -1)),
  );
  const effects = [
    ...members.flatMap((_, receiver) => effectsOn(horizon, receiver)),
    ...unitEffects.flatMap((pride) => absencesFrom(horizon, pride, units[pride.effect.unit])),
  ];
  return {
    table: {
      base,
      effects: effects.map(({ effect }) => effect),
      units,
      unitEffects: unitEffects.map(({ effect }) => effect),
      learning: people.map((person) => learningOf(model, resource, person)),
    },
    draw: (count) => drawScales(model, people, [...effects, ...unitEffects], count),
  };
}

function canHold({ model, members }: Horizon, seat: number, period: number): boolean {
  const { people, next } = model.data.panel;
  const { start, left } = people[members[seat].person];
  return next + period >= start && next + period <= (left ?? Infinity);
}

/** For each period in which the receiver is there: the summed coefficients of some inputs, in the team's own units. */
function scalesOf(
  horizon: Horizon,
  receiver: number,
  positions: number[],
): Uncertain<{ arrives: number; scale: number }>[] {
  const { model, members, arrivals, coefficients } = horizon;
  const member = members[receiver];
  const { inputs } = member.design;
  const multiple = model.data.outputUnit * weightOf(model, inputs[positions[0]], member.person);
  const picked = inputs.map((_, at) => Number(positions.includes(at)));
  return arrivals.flatMap((arrival, arrives) => {
    if (arrival < model.data.panel.people[member.person].start || multiple === 0) return [];
    const scale = multiple * dot(coefficients[receiver][arrives], picked);
    return [{ effect: { arrives, scale }, root: covarianceFactorAt(model, member, arrival, picked), multiple }];
  });
}

function effectsOn(horizon: Horizon, receiver: number): Uncertain<Effect>[] {
  const { resource } = horizon;
  const { inputs } = horizon.members[receiver].design;
  const form = horizon.model.structure.resources[resource];
  return inputs.flatMap((input, at) => {
    if ((input.kind !== "response" && input.kind !== "colleague") || input.resource !== resource) return [];
    const linked = input.kind === "colleague";
    const holder = linked ? horizon.seats.get(input.colleague) : receiver;
    if (holder === undefined) return [];
    const { bend, memory } = (linked && form.spillover) || { bend: form.bend, memory: 0 };
    const positions = linked ? [at, positionOf(inputs, "colleagues", resource)] : [at];
    return scalesOf(horizon, receiver, positions)
      .flatMap(({ effect: { arrives, scale }, root, multiple }) =>
        Array.from({ length: memory > 0 ? arrives + 1 : 1 }, (_, age) => ({
          effect: { holder, period: arrives - age, receiver, arrives, scale: scale * memory ** age, bend },
          root,
          multiple: multiple * memory ** age,
        })),
      )
      .filter(({ effect }) => canHold(horizon, holder, effect.period));
  });
}

function prideOf(horizon: Horizon, receiver: number, unit: number): Uncertain<UnitEffect>[] {
  const position = positionOf(horizon.model.design.inputs, "pride", horizon.resource);
  if (position < 0) return [];
  return scalesOf(horizon, receiver, [position]).map(({ effect: { arrives, scale }, ...uncertain }) => {
    return { ...uncertain, effect: { unit, period: arrives, receiver, scale } };
  });
}

/** The table counts all that a unit's members are given, so the share of one who is away then is cancelled. */
function absencesFrom(horizon: Horizon, pride: Uncertain<UnitEffect>, members: number[]): Uncertain<Effect>[] {
  const { period, receiver, scale } = pride.effect;
  const cancelled = { period, receiver, arrives: period, scale: -scale, bend: 0 };
  const absent = members.filter((member) => !canHold(horizon, member, period));
  return absent.map((holder) => ({
    effect: { ...cancelled, holder },
    root: pride.root,
    multiple: -pride.multiple,
  }));
}

function learningOf({ data, structure }: Model, resource: number, person: number): Learning | null {
  const { practice } = structure.resources[resource];
  if (!practice) return null;
  const { threshold } = data.resources[resource];
  const track = data.recorded.track(person, resource);
  const [experience] = experienceOn(track, [data.panel.next - 1], threshold, practice.fade);
  return { experience, threshold, fade: practice.fade, skill: (gained) => skill(gained, practice.rate) };
}
