import { evaluate, nextExperience } from "./evaluate.js";
import type { Problem } from "./problem.js";
import type { Draws, ResponseTable } from "./table.js";

/** The table and draws of the periods after the first `wait`, in which everyone keeps today's amount. */
export function afterWaiting(problem: Problem, draws: Draws, wait: number): { table: ResponseTable; draws: Draws } {
  const { table, current } = problem;
  const held = table.base.map((row, person) => row.map((_, period) => (period < wait ? current[person] : 0)));
  const kept = [...table.effects, ...table.unitEffects].flatMap(({ period }, index) => (period < wait ? [] : [index]));
  const learning = table.learning.map((own, person) => {
    if (!own) return null;
    let { experience } = own;
    for (let period = 0; period < wait; period++)
      experience = nextExperience(own, experience, current[person] >= own.threshold);
    return { ...own, experience };
  });
  return {
    table: {
      base: evaluate(problem, held).outputs.map((row) => row.slice(wait)),
      effects: table.effects
        .filter(({ period }) => period >= wait)
        .map((effect) => ({ ...effect, period: effect.period - wait, arrives: effect.arrives - wait })),
      units: table.units,
      unitEffects: table.unitEffects
        .filter(({ period }) => period >= wait)
        .map((effect) => ({ ...effect, period: effect.period - wait })),
      learning,
    },
    draws: draws.map((scales) => Float64Array.from(kept, (index) => scales[index])),
  };
}
