import type { Effect, UnitEffect } from "../../allocation/table.js";
import { dot } from "../../numbers.js";
import { seededRandom } from "../../random.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { stratified } from "../ensemble/ensemble.js";
import type { CovarianceFactor } from "./coefficients.js";

/** A normal variable in one model's posterior, of which each of `targets` gets a multiple. */
export interface Coefficient {
  receiver: number;
  value: number;
  factor(): CovarianceFactor;
  targets: { effect: Effect | UnitEffect; multiple: number }[];
}

interface Posterior {
  data: StandardisedPanel;
  people: readonly number[];
  effects: (Effect | UnitEffect)[];
  /** By model. */
  weights: number[];
  coefficients: Coefficient[][];
}

/** Antithetic pairs of draws, each from one model. Everyone shares the team's normals, and each person has their own. */
export function drawScales({ data, people, effects, weights, coefficients }: Posterior, count: number): Float64Array[] {
  const positions = new Map(effects.map((effect, at) => [effect, at]));
  // Seeds follow the ranking, so that someone's draws do not depend on their place in the list.
  const ranks = new Map(data.ranked.map(({ person }, rank) => [person, rank]));
  const randoms = people.map((person) => seededRandom(1 + (ranks.get(person) ?? data.rows.length + person)));
  const teamRandom = seededRandom(0);
  const chosen = stratified(weights, Math.ceil(count / 2));

  const draws = [...new Set(chosen)].flatMap((model) => {
    const counts = people.map(() => 0);
    for (const { receiver } of coefficients[model]) counts[receiver]++;
    const normals = people.map((): number[] => []);
    const variables = coefficients[model].map(({ receiver, value, factor, targets }) => {
      const { team, own: full } = factor();
      // With a single coefficient, one normal a person is enough, which saves most of the random numbers.
      const own = counts[receiver] === 1 ? [Math.hypot(...full)] : full;
      normals[receiver] = [...own];
      const places = targets.map(({ effect }) => positions.get(effect) ?? 0);
      return { receiver, value, team, own, targets, places };
    });
    return chosen
      .filter((one) => one === model)
      .flatMap(() => {
        const shared = variables[0]?.team.map(() => teamRandom.normal());
        normals.forEach((own, seat) => {
          for (let at = 0; at < own.length; at++) own[at] = randoms[seat].normal();
        });
        const [up, down] = [new Float64Array(effects.length), new Float64Array(effects.length)];
        for (const { receiver, value, team, own, targets, places } of variables) {
          const shift = dot(team, shared) + dot(own, normals[receiver]);
          for (let at = 0; at < places.length; at++) {
            up[places[at]] += (value + shift) * targets[at].multiple;
            down[places[at]] += (value - shift) * targets[at].multiple;
          }
        }
        return [up, down];
      });
  });
  return draws.slice(0, count);
}
