import { dot, indexes, sum } from "../../../numbers.js";
import type { Learning } from "../../../planning/table.js";
import { skill } from "../../curves.js";
import type { Panel, Period } from "../../panel.js";
import type { Holding, Responses } from "../../team-fit.js";
import { type Scenario, withHoldings } from "../data/scenario.js";
import { experienceOn } from "../data/track.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Model, PersonFit } from "../inference/model.js";
import { positionOf } from "../spec/design.js";
import { inputValues, type Transform, transformOf } from "../spec/inputs.js";
import { boundedCoefficientsAt, covarianceFactorAt } from "./coefficients.js";
import { type Coefficient, drawScales } from "./draws.js";
import { EffectTable } from "./effect-table.js";
import { partsOf } from "./forecast.js";
import { gainsAt } from "./product.js";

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
  /** Everyone in the table holds none of the resource. */
  emptyHanded: Scenario;
}

/** How one person's output depends on the resource under one model. `base` is by period, in `outputUnit`. */
interface Dependence {
  base: number[];
  coefficients: Coefficient[];
}

/** The models' tables, averaged by their weights. */
export function responsesOf(
  { models, weights }: Ensemble,
  fitsOf: (person: number) => PersonFit[],
  resource: number,
  people: readonly number[],
  periods: number,
  holdings: readonly Holding[],
): Responses {
  const [{ data, statedDelays = [] }] = models;
  const { panel, recorded, outputUnit } = data;
  const arrivals = indexes(periods).map((period) => panel.next + period + statedDelays[resource]);
  const unitIds = [...new Set(people.map((person) => panel.people[person].unit))].filter((unit) => unit !== null);
  const units = unitIds.map((unit) => [...people.keys()].filter((seat) => panel.people[people[seat]].unit === unit));
  const seats = new Map(people.map((person, seat) => [person, seat]));
  const table = new EffectTable(periods);
  const others = holdings.filter((holding) => holding.resource !== resource);
  const emptyHanded = withHoldings(panel, recorded, people, [...others, { resource, amount: 0 }]);
  const horizon = { panel, resource, people, seats, arrivals, unitIds, units, table, emptyHanded };

  const base = people.map(() => arrivals.map(() => 0));
  const coefficients = models.map((model, at) =>
    people.map((person, seat) => {
      const dependenceOf = model.data.family === "product" ? productDependence : additiveDependence;
      const found = dependenceOf(horizon, model, fitsOf(person)[at], seat);
      for (const period of periodsOf(horizon, seat))
        base[seat][period] += weights[at] * outputUnit * found.base[period];
      return found.coefficients;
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

/** The table's periods that pay off once someone has started. */
function periodsOf({ panel, people, arrivals }: Horizon, seat: number): number[] {
  return indexes(arrivals.length).filter((period) => arrivals[period] >= panel.people[people[seat]].start);
}

function additiveDependence(horizon: Horizon, model: Model, member: PersonFit, receiver: number): Dependence {
  const { resource, arrivals, emptyHanded } = horizon;
  const { person, design } = member;
  const { outputUnit } = model.data;
  const estimates = boundedCoefficientsAt(model, member, arrivals);
  const values = inputValues(model, design.inputs, emptyHanded, person, arrivals);
  const coefficients = design.inputs.flatMap((input, at) => {
    if (!("resource" in input) || input.kind === "colleagues" || input.resource !== resource) return [];
    const holder = input.kind === "colleague" ? horizon.seats.get(input.colleague) : receiver;
    const transform = transformOf(model, input, person);
    if (holder === undefined || transform.terms.length === 0) return [];
    const picks = arrivals.map((_, period) =>
      design.inputs.map((other, position) => {
        if (other.kind === "colleagues") return Number(input.kind === "colleague" && other.resource === resource);
        if (other.kind !== "joint" || input.kind !== "response" || !other.resources.includes(resource))
          return Number(position === at);
        const partner = other.resources[1 - other.resources.indexOf(resource)];
        return values[positionOf(design.inputs, "response", partner)][period];
      }),
    );
    return {
      periods: periodsOf(horizon, receiver),
      means: estimates.map((estimate, period) => dot(estimate, picks[period])),
      factorAt: (period: number) => covarianceFactorAt(model, member, arrivals[period], picks[period]),
      eachEffect:
        input.kind === "pride"
          ? prideEffects(horizon, receiver, outputUnit * transform.terms[0].weight)
          : heldEffects(horizon, holder, receiver, transform, outputUnit),
    };
  });
  const heldIn = (period: number): number[] => values.map((input) => input[period]);
  return { base: estimates.map((estimate, period) => dot(estimate, heldIn(period))), coefficients };
}

function productDependence(horizon: Horizon, model: Model, member: PersonFit, seat: number): Dependence {
  const { resource, arrivals, emptyHanded } = horizon;
  const coefficients = periodsOf(horizon, seat).flatMap((period) =>
    gainsAt(model, member, emptyHanded, arrivals[period], resource).map(({ mean, picks, terms }) => ({
      periods: [period],
      means: { [period]: mean },
      factorAt: () => covarianceFactorAt(model, member, arrivals[period], picks),
      eachEffect: heldEffects(horizon, seat, seat, { terms, memory: 0 }, model.data.outputUnit),
    })),
  );
  const base = arrivals.map((arrival) => sum(Object.values(partsOf(model, member, emptyHanded, arrival))));
  return { base, coefficients };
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
