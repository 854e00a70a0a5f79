import { dot, indexes } from "../../../numbers.js";
import { type Random, seededRandom } from "../../../random.js";
import type { Visit } from "../../effect-table.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { stratified } from "../ensemble/ensemble.js";
import type { CovarianceFactor } from "./coefficients.js";

/** One model's coefficient of one input in someone's output: a normal variable in each of the table's periods. */
export interface Coefficient {
  /** The periods in which the person is there. */
  periods: number[];
  /** By period. */
  means: number[];
  factorAt(period: number): CovarianceFactor;
  /** Visits each effect that gets a multiple of the coefficient, by its position in the table. */
  eachEffect(period: number, visit: Visit): void;
}

interface Posterior {
  data: StandardisedPanel;
  people: readonly number[];
  /** How many effects the table has. */
  size: number;
  /** By model. */
  weights: number[];
  /** By model, then receiver. */
  coefficients: Coefficient[][][];
}

/** Antithetic pairs of draws, each from one model. Everyone shares the team's normals, and each person has their own. */
export function drawScales({ data, people, size, weights, coefficients }: Posterior, count: number): Float64Array[] {
  // Seeds follow the ranking, so that someone's draws do not depend on their place in the list.
  const ranks = new Map(data.ranked.map(({ person }, rank) => [person, rank]));
  const randoms = people.map((person) => seededRandom(1 + (ranks.get(person) ?? data.rows.length + person)));
  const teamRandom = seededRandom(0);
  const chosen = stratified(weights, Math.ceil(count / 2));
  return [...new Set(chosen)]
    .flatMap((model) => {
      const pairs = chosen.filter((one) => one === model).length;
      return drawFromModel(coefficients[model], size, pairs, teamRandom, randoms);
    })
    .slice(0, count);
}

function normals(random: Random, rows: number, columns: number): number[][] {
  return indexes(rows).map(() => indexes(columns).map(() => random.normal()));
}

/** One covariance factor is in memory at a time, since a long plan for a large team has many thousands. */
function drawFromModel(
  coefficients: Coefficient[][],
  size: number,
  pairs: number,
  teamRandom: Random,
  randoms: Random[],
): Float64Array[] {
  const draws = indexes(2 * pairs).map(() => new Float64Array(size));
  const shifts = new Float64Array(pairs);
  let mean = 0;
  let shared: number[][] | undefined;

  function addToDraws(position: number, multiple: number): void {
    for (let pair = 0; pair < pairs; pair++) {
      draws[2 * pair][position] += (mean + shifts[pair]) * multiple;
      draws[2 * pair + 1][position] += (mean - shifts[pair]) * multiple;
    }
  }

  coefficients.forEach((received, receiver) => {
    // With a single variable, one normal a person is enough, which saves most of the random numbers.
    const isSingle = received.length === 1 && received[0].periods.length === 1;
    const random = randoms[receiver];
    let personal: number[][] | undefined;
    for (const { periods, means, factorAt, eachEffect } of received) {
      for (const period of periods) {
        const { team, own } = factorAt(period);
        shared ??= normals(teamRandom, pairs, team.length);
        if (!isSingle) personal ??= normals(random, pairs, own.length);
        const spread = Math.hypot(...own);
        for (let pair = 0; pair < pairs; pair++)
          shifts[pair] = dot(team, shared[pair]) + (personal ? dot(own, personal[pair]) : spread * random.normal());
        mean = means[period];
        eachEffect(period, addToDraws);
      }
    }
  });
  return draws;
}
