import { sum } from "../numbers.js";
import { evaluate, nextExperience } from "./evaluate.js";
import type { Amounts } from "./problem.js";
import type { DrawnTable, Effect } from "./table.js";
import { steadySkill } from "./team-curves.js";

/**
 * The table of what further amounts add on top of `held`, in the periods after the first `wait`. It is exact, since
 * ln(1 + b(held + x)) is ln(1 + b × held) plus a logarithm of x with a lesser bend.
 */
export function onTopOf({ table, draws }: DrawnTable, held: Amounts, wait: number): DrawnTable {
  const kept = [...table.effects, ...table.unitEffects].flatMap(({ period }, index) => (period < wait ? [] : [index]));
  const learning = table.learning.map((own, person) => {
    if (!own) return null;
    const experience = held[person]
      .slice(0, wait)
      .reduce((gained, amount) => nextExperience(own, gained, amount >= own.threshold), own.experience);
    return { ...own, experience };
  });
  return {
    table: {
      base: evaluate({ table, whole: false, goal: "total" }, held).outputs.map((row) => row.slice(wait)),
      effects: table.effects
        .filter(({ period }) => period >= wait)
        .map((effect) => ({
          ...effect,
          period: effect.period - wait,
          arrives: effect.arrives - wait,
          bend: effect.bend / (1 + effect.bend * held[effect.holder][effect.period]),
        })),
      units: table.units,
      unitEffects: table.unitEffects
        .filter(({ period }) => period >= wait)
        .map((effect) => ({ ...effect, period: effect.period - wait })),
      learning,
    },
    draws: draws.map((scales) => Float64Array.from(kept, (index) => scales[index])),
  };
}

/** All periods as one, for amounts that are held throughout. Whoever takes such an amount learns in every period. */
export function overWholeStay({ table, draws }: DrawnTable): DrawnTable {
  const skill = steadySkill(table);
  const effects: Effect[] = [];
  const positions = new Map<string, number>();
  const moves = table.effects.map((effect) => {
    const { holder, receiver, scale, bend } = effect;
    const key = `${holder} ${receiver} ${bend}`;
    const to = positions.get(key) ?? effects.push({ holder, period: 0, receiver, arrives: 0, scale: 0, bend }) - 1;
    const weight = skill(effect);
    positions.set(key, to);
    effects[to].scale += weight * scale;
    return { to, weight };
  });
  return {
    table: {
      base: table.base.map((row) => [sum(row)]),
      effects,
      units: table.units,
      unitEffects: table.unitEffects.map((effect) => ({ ...effect, period: 0 })),
      learning: table.base.map(() => null),
    },
    draws: draws.map((scales) => {
      const merged = new Float64Array(effects.length + table.unitEffects.length);
      for (const [from, { to, weight }] of moves.entries()) merged[to] += weight * scales[from];
      merged.set(scales.subarray(moves.length), effects.length);
      return merged;
    }),
  };
}
