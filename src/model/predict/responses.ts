import type { Effect, Learning, UnitEffect } from "../../allocation/table.js";
import { dot, indexes } from "../../numbers.js";
import { skill } from "../curves.js";
import { withHoldings } from "../data/scenario.js";
import { experienceOn } from "../data/track.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Model, PersonFit } from "../inference/model.js";
import type { Panel, Period } from "../panel.js";
import { positionOf } from "../spec/design.js";
import { inputValues, transformOf } from "../spec/inputs.js";
import type { Responses } from "../team-fit.js";
import { covarianceFactorAt, flooredCoefficientsAt } from "./coefficients.js";
import { type Coefficient, drawScales } from "./draws.js";

/** Of a lingering effect, a share below this is left out of the table. */
const NEGLIGIBLE = 1e-9;

/** The table's effects, each once however many models have it. */
class Effects {
  readonly own: Effect[] = [];
  readonly ofUnits: UnitEffect[] = [];
  readonly #known = new Map<string, Effect | UnitEffect>();

  effect(holder: number, period: number, receiver: number, arrives: number, bend: number): Effect | UnitEffect {
    const effect = { holder, period, receiver, arrives, scale: 0, bend };
    return this.#once(`${holder} ${period} ${receiver} ${arrives} ${bend}`, effect, this.own);
  }

  unitEffect(unit: number, period: number, receiver: number): Effect | UnitEffect {
    return this.#once(`${period} ${receiver}`, { unit, period, receiver, scale: 0 }, this.ofUnits);
  }

  #once<Kind extends Effect | UnitEffect>(key: string, effect: Kind, list: Kind[]): Effect | UnitEffect {
    const known = this.#known.get(key);
    if (known) return known;
    this.#known.set(key, effect);
    list.push(effect);
    return effect;
  }
}

/** What all the models' tables share. People are known by their seats: their positions in the table. */
interface Horizon {
  panel: Panel;
  resource: number;
  people: readonly number[];
  seats: Map<number, number>;
  /** When each of the table's periods pays off. */
  arrivals: Period[];
  /** The panel's units in the table's order, and each one's seats. */
  unitIds: (number | null)[];
  units: number[][];
  effects: Effects;
}

/** The models' tables, averaged by their weights. */
export function responsesOf(
  { models, weights }: Ensemble,
  fitsOf: (person: number) => PersonFit[],
  resource: number,
  people: readonly number[],
  periods: number,
): Responses {
  const [{ data, statedDelays = [] }] = models;
  const { panel, recorded, outputUnit } = data;
  const arrivals = indexes(periods).map((period) => panel.next + period + statedDelays[resource]);
  const unitIds = [...new Set(people.map((person) => panel.people[person].unit))].filter((unit) => unit !== null);
  const units = unitIds.map((unit) => [...people.keys()].filter((seat) => panel.people[people[seat]].unit === unit));
  const seats = new Map(people.map((person, seat) => [person, seat]));
  const effects = new Effects();
  const horizon = { panel, resource, people, seats, arrivals, unitIds, units, effects };

  const emptyHanded = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const base = people.map(() => arrivals.map(() => 0));
  const coefficients = models.map((model, at) =>
    people.flatMap((person, seat) => {
      const member = fitsOf(person)[at];
      const estimates = flooredCoefficientsAt(model, member, arrivals);
      const values = inputValues(model, member.design.inputs, emptyHanded, person, arrivals);
      arrivals.forEach((arrival, period) => {
        const held = values.map((input) => input[period]);
        if (arrival >= panel.people[person].start)
          base[seat][period] += weights[at] * outputUnit * dot(estimates[period], held);
      });
      return coefficientsOf(horizon, model, member, seat, estimates);
    }),
  );
  coefficients.forEach((own, at) => {
    for (const { value, targets } of own)
      for (const { effect, multiple } of targets) effect.scale += weights[at] * value * multiple;
  });

  const learning = people.map((person) => learningOf(models[0], resource, person));
  return {
    table: { base, effects: effects.own, units, unitEffects: effects.ofUnits, learning },
    draw: (count) =>
      drawScales({ data, weights, people, coefficients, effects: [...effects.own, ...effects.ofUnits] }, count),
  };
}

function canHold({ panel, people }: Horizon, seat: number, period: number): boolean {
  const { start, left } = panel.people[people[seat]];
  return panel.next + period >= start && panel.next + period <= (left ?? Infinity);
}

/** One model's coefficients of the resource in a receiver's output, for each period in which they are there. */
function coefficientsOf(
  horizon: Horizon,
  model: Model,
  member: PersonFit,
  receiver: number,
  estimates: number[][],
): Coefficient[] {
  const { panel, resource, arrivals, effects } = horizon;
  const { person, design } = member;
  return design.inputs.flatMap((input, at) => {
    if (input.kind === "level" || input.kind === "colleagues" || input.resource !== resource) return [];
    const holder = input.kind === "colleague" ? horizon.seats.get(input.colleague) : receiver;
    const { terms, memory } = transformOf(model, input, person);
    if (holder === undefined || terms.length === 0) return [];
    const common = input.kind === "colleague" ? positionOf(design.inputs, "colleagues", resource) : at;
    const picked = design.inputs.map((_, other) => Number(other === at || other === common));

    function heldTargets(holder: number, arrives: number): Coefficient["targets"] {
      const targets: Coefficient["targets"] = [];
      for (
        let period = arrives, left = model.data.outputUnit;
        period >= 0 && memory ** (arrives - period) > NEGLIGIBLE;
        period--, left *= memory
      ) {
        if (!canHold(horizon, holder, period)) continue;
        for (const { bend, weight } of terms)
          targets.push({ effect: effects.effect(holder, period, receiver, arrives, bend), multiple: left * weight });
      }
      return targets;
    }
    function prideTargets(period: number): Coefficient["targets"] {
      const unit = horizon.unitIds.indexOf(panel.people[person].unit);
      const multiple = model.data.outputUnit * terms[0].weight;
      // The table counts all that a unit's members are given, so the share of one who is away then is cancelled.
      const absent = horizon.units[unit].filter((seat) => !canHold(horizon, seat, period));
      return [
        { effect: effects.unitEffect(unit, period, receiver), multiple },
        ...absent.map((seat) => ({ effect: effects.effect(seat, period, receiver, period, 0), multiple: -multiple })),
      ];
    }

    return arrivals.flatMap((arrival, arrives): Coefficient[] => {
      if (arrival < panel.people[person].start) return [];
      const targets = input.kind === "pride" ? prideTargets(arrives) : heldTargets(holder, arrives);
      const factor = (): ReturnType<Coefficient["factor"]> => covarianceFactorAt(model, member, arrival, picked);
      return [{ receiver, value: dot(estimates[arrives], picked), factor, targets }];
    });
  });
}

/** Personal learning is in every model or in none. */
function learningOf({ data, structure }: Model, resource: number, person: number): Learning | null {
  const { practice } = structure.resources[resource];
  if (!practice) return null;
  const { threshold } = data.resources[resource];
  const track = data.recorded.track(person, resource);
  const [experience] = experienceOn(track, [data.panel.next - 1], threshold, practice.fade);
  return { experience, threshold, fade: practice.fade, skill: (gained) => skill(gained, practice.rate) };
}
