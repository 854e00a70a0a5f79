import { dot, indexes } from "../../../numbers.js";
import type { Learning } from "../../../planning/table.js";
import { skill } from "../../curves.js";
import type { Panel, Period } from "../../panel.js";
import type { Responses } from "../../team-fit.js";
import { withHoldings } from "../data/scenario.js";
import { experienceOn } from "../data/track.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Model, PersonFit } from "../inference/model.js";
import { positionOf } from "../spec/design.js";
import { inputValues, type Transform, transformOf } from "../spec/inputs.js";
import { covarianceFactorAt, flooredCoefficientsAt } from "./coefficients.js";
import { type Coefficient, drawScales } from "./draws.js";
import { EffectTable } from "./effect-table.js";

/** Of a lingering effect, a share below this is left out of the table. */
const NEGLIGIBLE = 1e-9;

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
  table: EffectTable;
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
  const table = new EffectTable(periods);
  const horizon = { panel, resource, people, seats, arrivals, unitIds, units, table };

  const emptyHanded = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const base = people.map(() => arrivals.map(() => 0));
  const coefficients = models.map((model, at) =>
    people.map((person, seat) => {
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
  coefficients.forEach((ofModel, at) => {
    for (const { periods, means, eachEffect } of ofModel.flat()) {
      for (const period of periods) {
        eachEffect(period, (position, multiple) => {
          table.at(position).scale += weights[at] * means[period] * multiple;
        });
      }
    }
  });

  const learning = people.map((person) => learningOf(models[0], resource, person));
  return {
    table: { base, effects: table.effects, units, unitEffects: table.unitEffects, learning },
    draw: (count) => drawScales({ data, weights, people, coefficients, size: table.size }, count),
  };
}

function canHold({ panel, people }: Horizon, seat: number, period: number): boolean {
  const { start, left } = panel.people[people[seat]];
  return panel.next + period >= start && panel.next + period <= (left ?? Infinity);
}

/** One model's coefficients of the resource in a receiver's output. */
function coefficientsOf(
  horizon: Horizon,
  model: Model,
  member: PersonFit,
  receiver: number,
  estimates: number[][],
): Coefficient[] {
  const { panel, resource, arrivals } = horizon;
  const { person, design } = member;
  const periods = indexes(arrivals.length).filter((period) => arrivals[period] >= panel.people[person].start);
  return design.inputs.flatMap((input, at) => {
    if (input.kind === "level" || input.kind === "colleagues" || input.resource !== resource) return [];
    const holder = input.kind === "colleague" ? horizon.seats.get(input.colleague) : receiver;
    const transform = transformOf(model, input, person);
    if (holder === undefined || transform.terms.length === 0) return [];
    const common = input.kind === "colleague" ? positionOf(design.inputs, "colleagues", resource) : at;
    const picked = design.inputs.map((_, other) => Number(other === at || other === common));
    const { outputUnit } = model.data;
    return {
      periods,
      means: estimates.map((estimate) => dot(estimate, picked)),
      factorAt: factorsOf(model, member, arrivals, picked),
      eachEffect:
        input.kind === "pride"
          ? prideEffects(horizon, receiver, outputUnit * transform.terms[0].weight)
          : heldEffects(horizon, holder, receiver, transform, outputUnit),
    };
  });
}

function factorsOf(model: Model, member: PersonFit, arrivals: Period[], picked: number[]): Coefficient["factorAt"] {
  return (period) => covarianceFactorAt(model, member, arrivals[period], picked);
}

function heldEffects(
  horizon: Horizon,
  holder: number,
  receiver: number,
  { terms, memory }: Transform,
  outputUnit: number,
): Coefficient["eachEffect"] {
  const positions = terms.map(({ bend }) => horizon.table.between(holder, receiver, bend));
  return (arrives, visit) => {
    for (let period = arrives, left = 1; period >= 0 && left > NEGLIGIBLE; period--, left *= memory) {
      if (!canHold(horizon, holder, period)) continue;
      for (let term = 0; term < terms.length; term++)
        visit(positions[term](period, arrives), outputUnit * left * terms[term].weight);
    }
  };
}

function prideEffects(horizon: Horizon, receiver: number, multiple: number): Coefficient["eachEffect"] {
  const { panel, people, table } = horizon;
  const unit = horizon.unitIds.indexOf(panel.people[people[receiver]].unit);
  return (period, visit) => {
    visit(table.ofUnit(unit, receiver, period), multiple);
    // The table counts all that a unit's members are given, so the share of one who is away then is cancelled.
    for (const seat of horizon.units[unit]) {
      if (!canHold(horizon, seat, period)) visit(table.between(seat, receiver, 0)(period, period), -multiple);
    }
  };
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
