import { indexes } from "../../../numbers.js";
import { EffectTable } from "../../effect-table.js";
import { withHoldings } from "../../scenario.js";
import type { Holding, Responses } from "../../team-fit.js";
import { learningFrom } from "../../track.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { PersonFit } from "../inference/model.js";
import { covarianceFactorAt } from "./coefficients.js";
import { type Coefficient, drawScales } from "./draws.js";
import { partsOf, totalOf } from "./forecast.js";
import { type Gain, gainsOf } from "./gains.js";

/** Of a lingering effect, a share below this is left out of the table. */
const NEGLIGIBLE = 1e-9;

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
  const table = new EffectTable(panel, people, periods);
  const others = holdings.filter((holding) => holding.resource !== resource);
  const emptyHanded = withHoldings(panel, recorded, people, [...others, { resource, amount: 0 }]);

  const base = people.map(() => arrivals.map(() => 0));
  const coefficients = models.map((model, at) =>
    people.map((person, seat) => {
      const member = fitsOf(person)[at];
      const started = indexes(periods).filter((period) => arrivals[period] >= panel.people[person].start);
      const parts = partsOf(model, member, emptyHanded, arrivals);
      for (const period of started) base[seat][period] += weights[at] * outputUnit * totalOf(parts[period]);
      return gainsOf(model, member, emptyHanded, arrivals, resource).map(
        (gain): Coefficient => ({
          periods: started,
          means: gain.byPeriod.map(({ mean }) => mean),
          factorAt: (period) => covarianceFactorAt(model, member, arrivals[period], gain.byPeriod[period].picks),
          eachEffect: effectsOf(table, gain, seat, outputUnit),
        }),
      );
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

  // Personal learning is in every model or in none.
  const { practice } = models[0].structure.resources[resource];
  const { threshold } = data.resources[resource];
  const learning = people.map(
    (person) =>
      practice && learningFrom(recorded.track(person, resource), panel.next, threshold, practice.rate, practice.fade),
  );
  return {
    table: { base, effects: table.effects, units: table.units, unitEffects: table.unitEffects, learning },
    draw: (count) => drawScales({ data, weights, people, coefficients, size: table.size }, count),
  };
}

function effectsOf(
  table: EffectTable,
  { input, byPeriod }: Gain,
  receiver: number,
  outputUnit: number,
): Coefficient["eachEffect"] {
  const holder = input.kind === "colleague" ? table.seats.get(input.colleague) : receiver;
  if (holder === undefined) return () => {};
  if (input.kind === "pride")
    return (period, visit) => table.visitUnit(receiver, period, outputUnit * byPeriod[0].terms[0].weight, visit);
  const positions = byPeriod[0].terms.map(({ bend }) => table.between(holder, receiver, bend));
  return (arrives, visit) => {
    const { terms, memory } = byPeriod[arrives];
    for (let period = arrives, left = 1; period >= 0 && left > NEGLIGIBLE; period--, left *= memory) {
      if (!table.canHold(holder, period)) continue;
      for (let term = 0; term < terms.length; term++)
        visit(positions[term](period, arrives), outputUnit * left * terms[term].weight);
    }
  };
}
