import { addEffect, type Curve, flatCurve } from "./curve.js";
import { skillsAlong } from "./evaluate.js";
import type { Effect, ResponseTable } from "./table.js";

const known = new WeakMap<ResponseTable, Curve[][]>();

/**
 * By person, then period: what their amount adds to the team's output. Learners are taken to hold throughout. Every
 * stage of a plan asks for them, so they are kept with the table: do not change them.
 */
export function teamCurves(table: ResponseTable): Curve[][] {
  const curves = known.get(table) ?? curvesOf(table);
  known.set(table, curves);
  return curves;
}

/** What multiplies an effect if its holder holds some in every period, and so never stops learning. */
export function steadySkill({ base, learning }: ResponseTable): (effect: Effect) => number {
  const skills = base.map((row, person) => skillsAlong(learning[person], Array(row.length).fill(Infinity)));
  return ({ holder, period, receiver }) => (holder === receiver ? skills[holder][period] : 1);
}

function curvesOf(table: ResponseTable): Curve[][] {
  const curves = table.base.map((row) => row.map(flatCurve));
  const skill = steadySkill(table);
  for (const effect of table.effects)
    addEffect(curves[effect.holder][effect.period], skill(effect) * effect.scale, effect.bend);
  const worth = table.units.map(() => table.base[0].map(() => 0));
  for (const { unit, period, scale } of table.unitEffects) worth[unit][period] += scale;
  for (const [unit, members] of table.units.entries()) {
    for (const member of members) {
      for (const [period, scale] of worth[unit].entries()) curves[member][period].slope += scale;
    }
  }
  return curves;
}

/** By person, then period: what their amount adds to their own output in that period. */
export function ownCurves(table: ResponseTable): Curve[][] {
  const effects = table.effects.filter(
    ({ holder, receiver, period, arrives }) => holder === receiver && period === arrives,
  );
  const hasNoOthers = effects.length === table.effects.length && table.unitEffects.length === 0;
  return teamCurves(hasNoOthers ? table : { ...table, effects, unitEffects: [] });
}
