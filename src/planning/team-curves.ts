import { addEffect, type Curve, flatCurve } from "./curve.js";
import { skillsAlong } from "./evaluate.js";
import type { ResponseTable } from "./table.js";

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

function curvesOf(table: ResponseTable): Curve[][] {
  const curves = table.base.map((row) => row.map(flatCurve));
  const skills = table.base.map((row, person) => skillsAlong(table.learning[person], Array(row.length).fill(Infinity)));
  for (const { holder, period, receiver, scale, bend } of table.effects) {
    addEffect(curves[holder][period], holder === receiver ? scale * skills[holder][period] : scale, bend);
  }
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
