import { dot } from "../../numbers.js";
import { seededRandom } from "../../random.js";
import type { Model } from "./model.js";
import type { Doubts } from "./outlook.js";

/** An effect whose scale is `multiple` times a figure in doubt. */
export interface Doubted<Kind> {
  effect: Kind;
  doubts: Doubts;
  multiple: number;
}

/** Each draw has one set of the team's doubts, shared by all, and one of each person's. Draws come in mirrored pairs. */
export function drawScales(
  { survey, layout }: Model,
  people: readonly number[],
  doubted: Doubted<{ receiver: number; scale: number }>[],
  count: number,
): Float64Array[] {
  const effectCounts = people.map(() => 0);
  for (const { effect } of doubted) effectCounts[effect.receiver]++;
  // With a single effect, a person's doubts act as one, which saves most of the random numbers.
  const ownDoubts = doubted.map(({ effect, doubts: { own } }) =>
    effectCounts[effect.receiver] === 1 ? [Math.hypot(...own)] : own,
  );
  const own = people.map((): number[] => []);
  doubted.forEach(({ effect }, at) => {
    own[effect.receiver] = [...ownDoubts[at]];
  });

  // Seeds follow the ranking, so that someone's draws do not depend on their place in the list.
  const ranks = new Map(survey.ranked.map(({ person }, rank) => [person, rank]));
  const randoms = people.map((person) => seededRandom(1 + (ranks.get(person) ?? survey.rows.length + person)));
  const teamRandom = seededRandom(0);
  const draws: Float64Array[] = [];
  while (draws.length < count) {
    const team = layout.team.map(() => teamRandom.normal());
    own.forEach((normals, seat) => {
      for (let at = 0; at < normals.length; at++) normals[at] = randoms[seat].normal();
    });
    const [up, down] = [new Float64Array(doubted.length), new Float64Array(doubted.length)];
    doubted.forEach(({ effect, doubts, multiple }, at) => {
      const shift = multiple * (dot(doubts.team, team) + dot(ownDoubts[at], own[effect.receiver]));
      up[at] = effect.scale + shift;
      down[at] = effect.scale - shift;
    });
    draws.push(up, down);
  }
  return draws.slice(0, count);
}
