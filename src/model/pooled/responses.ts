import type { Effect, Learning, UnitEffect } from "../../allocation/table.js";
import { dot } from "../../numbers.js";
import { skill } from "../curves.js";
import type { Period } from "../panel.js";
import { withHoldings } from "../scenario.js";
import type { Responses } from "../team-fit.js";
import { experienceOn } from "../track.js";
import { type Doubted, drawScales } from "./draws.js";
import { inputValues, positionOf, weightOf } from "./inputs.js";
import type { Member, Model } from "./model.js";
import { doubtsAt, flooredCoefficientsAt } from "./outlook.js";

interface Sheet {
  model: Model;
  resource: number;
  members: Member[];
  /** When each of the table's periods pays off. */
  arrivals: Period[];
  /** By person, then period. */
  coefficients: number[][][];
  /** From the panel's positions to the table's. */
  seats: Map<number, number>;
}

export function responsesOf(model: Model, members: Member[], resource: number, periods: number): Responses {
  const { panel, recorded, outputUnit } = model.survey;
  const people = members.map(({ person }) => person);
  const { delay } = model.structure.resources[resource];
  const arrivals = Array.from({ length: periods }, (_, period) => panel.next + period + delay);
  const coefficients = members.map((member) => flooredCoefficientsAt(model, member, arrivals));
  const seats = new Map(people.map((person, seat) => [person, seat]));
  const sheet = { model, resource, members, arrivals, coefficients, seats };

  const emptyHanded = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const base = members.map(({ person, layout }, seat) => {
    const values = inputValues(model, layout.inputs, emptyHanded, person, arrivals);
    return arrivals.map((arrival, period) => {
      const held = values.map((input) => input[period]);
      return arrival < panel.people[person].start ? 0 : outputUnit * dot(coefficients[seat][period], held);
    });
  });

  const unitIds = [...new Set(people.map((person) => panel.people[person].unit))].filter((unit) => unit !== null);
  const units = unitIds.map((unit) => [...people.keys()].filter((seat) => panel.people[people[seat]].unit === unit));
  const unitEffects = members.flatMap(({ person }, receiver) =>
    prideOf(sheet, receiver, unitIds.indexOf(panel.people[person].unit ?? -1)),
  );
  const effects = [
    ...members.flatMap((_, receiver) => effectsOn(sheet, receiver)),
    ...unitEffects.flatMap((pride) => absencesFrom(sheet, pride, units[pride.effect.unit])),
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

function canHold({ model, members }: Sheet, seat: number, period: number): boolean {
  const { people, next } = model.survey.panel;
  const { start, left } = people[members[seat].person];
  return next + period >= start && next + period <= (left ?? Infinity);
}

/** For each period in which the receiver is there: the summed coefficients of some inputs, in the team's own units. */
function scalesOf(sheet: Sheet, receiver: number, positions: number[]): Doubted<{ arrives: number; scale: number }>[] {
  const { model, members, arrivals, coefficients } = sheet;
  const member = members[receiver];
  const { inputs } = member.layout;
  const multiple = model.survey.outputUnit * weightOf(model, inputs[positions[0]], member.person);
  const picked = inputs.map((_, at) => Number(positions.includes(at)));
  return arrivals.flatMap((arrival, arrives) => {
    if (arrival < model.survey.panel.people[member.person].start || multiple === 0) return [];
    const scale = multiple * dot(coefficients[receiver][arrives], picked);
    return [{ effect: { arrives, scale }, doubts: doubtsAt(model, member, arrival, picked), multiple }];
  });
}

function effectsOn(sheet: Sheet, receiver: number): Doubted<Effect>[] {
  const { resource } = sheet;
  const { inputs } = sheet.members[receiver].layout;
  const form = sheet.model.structure.resources[resource];
  return inputs.flatMap((input, at) => {
    if ((input.kind !== "response" && input.kind !== "colleague") || input.resource !== resource) return [];
    const linked = input.kind === "colleague";
    const holder = linked ? sheet.seats.get(input.colleague) : receiver;
    if (holder === undefined) return [];
    const { bend, memory } = (linked && form.spillover) || { bend: form.bend, memory: 0 };
    const positions = linked ? [at, positionOf(inputs, "colleagues", resource)] : [at];
    return scalesOf(sheet, receiver, positions)
      .flatMap(({ effect: { arrives, scale }, doubts, multiple }) =>
        Array.from({ length: memory > 0 ? arrives + 1 : 1 }, (_, age) => ({
          effect: { holder, period: arrives - age, receiver, arrives, scale: scale * memory ** age, bend },
          doubts,
          multiple: multiple * memory ** age,
        })),
      )
      .filter(({ effect }) => canHold(sheet, holder, effect.period));
  });
}

function prideOf(sheet: Sheet, receiver: number, unit: number): Doubted<UnitEffect>[] {
  const position = positionOf(sheet.model.layout.inputs, "pride", sheet.resource);
  if (position < 0) return [];
  return scalesOf(sheet, receiver, [position]).map(({ effect: { arrives, scale }, ...doubted }) => {
    return { ...doubted, effect: { unit, period: arrives, receiver, scale } };
  });
}

/** The table counts all that a unit's members are given, so the share of one who is away then is cancelled. */
function absencesFrom(sheet: Sheet, pride: Doubted<UnitEffect>, members: number[]): Doubted<Effect>[] {
  const { period, receiver, scale } = pride.effect;
  const cancelled = { period, receiver, arrives: period, scale: -scale, bend: 0 };
  const absent = members.filter((member) => !canHold(sheet, member, period));
  return absent.map((holder) => ({
    effect: { ...cancelled, holder },
    doubts: pride.doubts,
    multiple: -pride.multiple,
  }));
}

function learningOf({ survey, structure }: Model, resource: number, person: number): Learning | null {
  const { practice } = structure.resources[resource];
  if (!practice) return null;
  const { threshold } = survey.resources[resource];
  const track = survey.recorded.track(person, resource);
  const [experience] = experienceOn(track, [survey.panel.next - 1], threshold, practice.fade);
  return { experience, threshold, fade: practice.fade, skill: (gained) => skill(gained, practice.rate) };
}
