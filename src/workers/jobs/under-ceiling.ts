import { groupBy } from "../../group-by.js";
import { logBasis } from "../../model/pooled/predict/log-basis.js";
import { sum } from "../../numbers.js";
import { type DrawnTable, shape } from "../../planning/table.js";

/**
 * The fit keeps output under its ceiling for the amounts seen. A plan may go further, up to `most`: there each own
 * curve that would pass the ceiling is cut off at it, and fitted again with the curves that a table can hold.
 */
export function underCeiling({ table, draws }: DrawnTable, ceiling: number, most: number): DrawnTable {
  const { effects, unitEffects, base } = table;
  const means = Float64Array.from([...effects, ...unitEffects], ({ scale }) => scale);
  const added = (own: number[], scales: Float64Array, amount: number): number =>
    sum(own.map((at) => scales[at] * shape(amount, effects[at].bend)));
  const room = ([first]: number[]): number => ceiling - base[effects[first].holder][effects[first].period];
  const direct = [...effects.keys()].filter(
    (at) => effects[at].holder === effects[at].receiver && effects[at].period === effects[at].arrives,
  );
  const passing = [...groupBy(direct, (at) => `${effects[at].holder} ${effects[at].period}`).values()].filter(
    (own) => added(own, means, most) > room(own),
  );
  if (passing.length === 0) return { table, draws };

  const { bends, grid, fit } = logBasis(most / 2, most / 4, most);
  const replaced = new Set(passing.flat());
  const kept = [...effects.keys()].filter((at) => !replaced.has(at));
  const refit = (scales: Float64Array): Float64Array =>
    Float64Array.from([
      ...kept.map((at) => scales[at]),
      ...passing.flatMap((own) => fit(grid.map((amount) => Math.min(room(own), added(own, scales, amount))))),
      ...scales.subarray(effects.length),
    ]);
  const scales = refit(means);
  const refitted = [
    ...kept.map((at) => effects[at]),
    ...passing.flatMap(([first]) => bends.map((bend) => ({ ...effects[first], bend }))),
  ];
  return {
    table: { ...table, effects: refitted.map((effect, at) => ({ ...effect, scale: scales[at] })) },
    draws: draws.map(refit),
  };
}
