import type { Curve } from "./curve.js";
import { evaluate } from "./evaluate.js";
import { differsFromToday, Ledger } from "./ledger.js";
import { indexes, least, sum } from "./numbers.js";
import type { Amounts, Problem } from "./problem.js";
import { periodCount, type Ranges } from "./ranges.js";
import { shareOut } from "./separable/share-out.js";
import { spreadEvenly } from "./spread.js";

/** As much of `wish` as the limits allow, handed out period by period on top of a plan within them. */
export function approach(problem: Problem, floor: Amounts, wish: Amounts): Amounts {
  const ledger = new Ledger(problem, floor);
  for (const period of indexes(periodCount(problem))) {
    for (const [person, row] of wish.entries()) {
      const step = Math.min(row[period] - ledger.amounts[person][period], ledger.room(period));
      if (step > 0) ledger.applyIfAllowed(ledger.shift(person, period, step));
    }
  }
  return ledger.amounts;
}

/** Spends the allowed changes by turns on who gains most from `wish` and who gives up a unit most cheaply. */
export function withFewChanges(
  problem: Problem,
  curves: Curve[][],
  ranges: Ranges,
  floor: Amounts,
  wish: Amounts,
): Amounts {
  const today = wish.map((row, person) => row.map(() => problem.current[person]));
  const [before, after] = [today, wish].map((amounts) => evaluate(problem, amounts).gains.map(sum));
  const moves = wish.map((row, person) => ({
    person,
    more: sum(row) - sum(today[person]),
    adds: after[person] - before[person],
  }));
  const takers = moves.filter(({ more }) => more > 0).sort((a, b) => b.adds - a.adds);
  const givers = moves.filter(({ more }) => more < 0).sort((a, b) => a.adds / a.more - b.adds / b.more);
  const free = new Set(indexes(wish.length).filter((person) => differsFromToday(problem, person, floor[person])));
  let spare = sum(wish.map(sum)) - sum(floor.map(sum));
  while (free.size < (problem.limits.maxChanges ?? Infinity)) {
    const move = (spare > 0 ? takers.shift() : undefined) ?? givers.shift() ?? takers.shift();
    if (!move) break;
    spare -= sum(wish[move.person]) - sum(floor[move.person]);
    free.add(move.person);
  }
  const narrowed = ranges.map((row, person) =>
    free.has(person) ? row : today[person].map((held) => ({ low: held, high: held })),
  );
  return shareOut(problem, curves, narrowed, () => 0).amounts;
}

function idlePeople({ table }: Problem): number[] {
  const active = new Set(table.effects.filter(({ scale }) => scale !== 0).map(({ holder }) => holder));
  const activeUnits = new Set(table.unitEffects.filter(({ scale }) => scale !== 0).map(({ unit }) => unit));
  for (const unit of activeUnits) for (const member of table.units[unit]) active.add(member);
  return indexes(table.base.length).filter((person) => !active.has(person));
}

/** Shares what a plan leaves over evenly among those whose amounts change nothing, as far as the limits allow. */
export function spreadOverIdle(problem: Problem, amounts: Amounts): Amounts {
  const idle = idlePeople(problem);
  const ledger = new Ledger(problem, amounts);
  const { maxChanges, stay } = problem.limits;
  for (const person of idle) {
    const row = ledger.ranges[person].map(({ low }) => (maxChanges === null ? low : problem.current[person]));
    ledger.applyIfAllowed({ person, row });
  }
  for (const period of indexes(periodCount(problem))) {
    const changes = (person: number): boolean => differsFromToday(problem, person, ledger.amounts[person]);
    let changesLeft = (maxChanges ?? Infinity) - indexes(amounts.length).filter(changes).length;
    const takers = idle
      .map((person) => {
        const row = ledger.amounts[person];
        const headroom = least(
          row.map((held, at) => ledger.ranges[person][at].high - held).slice(period, period + stay),
        );
        return { person, low: row[period], high: row[period] + headroom };
      })
      .filter(({ person, low, high }) => high > low && (changes(person) || changesLeft-- > 0));
    const shares = spreadEvenly(takers, ledger.room(period) + sum(takers.map(({ low }) => low)), problem.whole);
    for (const [at, { person, low }] of takers.entries())
      ledger.applyIfAllowed(ledger.shift(person, period, shares[at] - low));
  }
  return ledger.amounts;
}
