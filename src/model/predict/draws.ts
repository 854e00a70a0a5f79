import { dot } from "../../numbers.js";
import { seededRandom } from "../../random.js";
import type { Model } from "../inference/model.js";
import type { CovarianceFactor } from "./coefficients.js";

/** An effect whose scale is `multiple` times a normal variable. */
export interface Uncertain<Kind> {
  effect: Kind;
  root: CovarianceFactor;
  multiple: number;
}

/** Antithetic posterior draws. Everyone shares the team's normals, and each person has their own. */
export function drawScales(
  { data, design }: Model,
  people: readonly number[],
  uncertain: Uncertain<{ receiver: number; scale: number }>[],
  count: number,
): Float64Array[] {
  const effectCounts = people.map(() => 0);
  for (const { effect } of uncertain) effectCounts[effect.receiver]++;
  // With a single effect, one normal a person is enough, which saves most of the random numbers.
  const ownRoots = uncertain.map(({ effect, root: { own } }) =>
    effectCounts[effect.receiver] === 1 ? [Math.hypot(...own)] : own,
  );
  const own = people.map((): number[] => []);
  uncertain.forEach(({ effect }, at) => {
    own[effect.receiver] = [...ownRoots[at]];
  });

  // Seeds follow the ranking, so that someone's draws do not depend on their place in the list.
  const ranks = new Map(data.ranked.map(({ person }, rank) => [person, rank]));
  const randoms = people.map((person) => seededRandom(1 + (ranks.get(person) ?? data.rows.length + person)));
  const teamRandom = seededRandom(0);
  const draws: Float64Array[] = [];
  while (draws.length < count) {
    const team = design.team.map(() => teamRandom.normal());
    own.forEach((normals, seat) => {
      for (let at = 0; at < normals.length; at++) normals[at] = randoms[seat].normal();
    });
    const [up, down] = [new Float64Array(uncertain.length), new Float64Array(uncertain.length)];
    uncertain.forEach(({ effect, root, multiple }, at) => {
      const shift = multiple * (dot(root.team, team) + dot(ownRoots[at], own[effect.receiver]));
      up[at] = effect.scale + shift;
      down[at] = effect.scale - shift;
    });
    draws.push(up, down);
  }
  return draws.slice(0, count);
}
