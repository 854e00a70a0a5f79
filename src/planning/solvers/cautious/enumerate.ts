import { quantile, sum } from "../../../numbers.js";
import { addInto, type DrawnGains, LOW_SHARE } from "../../drawn-gains.js";
import { differsFromToday, keepsCommitments } from "../../limits.js";
import type { Amounts, Problem, TimeLeft } from "../../problem.js";
import { affordableRanges, poolsOf, type Range } from "../../ranges.js";
import { beats } from "../../tolerances.js";

// Beyond so many people, or choices for one person, `MOST_WORK` would be spent in vain.
const MOST_PEOPLE = 64;
const MOST_ROWS = 300;
// Choices tried times draws: about a fifth of a second.
const MOST_WORK = 6e7;
const TRIES_PER_CLOCK_CHECK = 1024;

function rowsWithin(ranges: Range[]): number[][] {
  return ranges.reduce(
    (rows: number[][], { low, high }) =>
      rows.flatMap((row) => Array.from({ length: high - low + 1 }, (_, less) => [...row, high - less])),
    [[]],
  );
}

/**
 * Implicit enumeration: tries every plan of whole units for a higher low gain than `start` has, passing over those that could not reach it
 * even if everyone still to be served got their best in each draw. `complete` is false if there were too many.
 */
export function enumeratePlans(
  problem: Problem,
  drawn: DrawnGains,
  start: Amounts,
  search: { acceptable: (amounts: Amounts) => boolean; timeLeft: TimeLeft },
): { amounts: Amounts; complete: boolean } {
  const ranges = affordableRanges(problem);
  const few = ranges.every((row) => row.reduce((count, { low, high }) => count * (high - low + 1), 1) <= MOST_ROWS);
  if (!problem.whole || !few || ranges.length > MOST_PEOPLE) return { amounts: start, complete: false };
  const pools = poolsOf(problem);
  const choices = ranges.map((own, person) =>
    rowsWithin(own)
      .filter((row) => keepsCommitments(problem, person, row))
      .map((row) => ({
        row,
        gains: drawn.ofPerson(person, row),
        costs: pools.map(({ periods }) => sum(periods.map((period) => row[period] - own[period].low))),
        changes: Number(differsFromToday(problem, person, row)),
      })),
  );
  const bests = choices.map((own) => drawn.zeros().map((_, draw) => Math.max(...own.map(({ gains }) => gains[draw]))));
  const regrets = choices.map((own, person) => own.map(({ gains }) => addInto(gains, bests[person], -1)));
  const bounds = [bests.reduce((total, top) => addInto(total, top), drawn.zeros()), ...bests.map(() => drawn.zeros())];
  // With more draws than this at or below the best low gain, a plan's own cannot be above it.
  const mostMisses = Math.ceil(LOW_SHARE * (drawn.draws.length - 1));
  const rows = [...start];
  let best = { amounts: start, low: quantile(drawn.ofPlan(start), LOW_SHARE) };
  let tries = 0;

  function visit(person: number, spare: number[], changesLeft: number): boolean {
    if (person === rows.length) {
      const low = quantile(bounds[person], LOW_SHARE);
      if (beats(low, best.low) && search.acceptable(rows)) best = { amounts: [...rows], low };
      return true;
    }
    const [before, after] = [bounds[person], bounds[person + 1]];
    return choices[person].every(({ row, costs, changes }, index) => {
      if (changes > changesLeft || costs.some((cost, pool) => cost > spare[pool])) return true;
      if (tries * after.length > MOST_WORK || (tries++ % TRIES_PER_CLOCK_CHECK === 0 && search.timeLeft() <= 0))
        return false;
      const regret = regrets[person][index];
      let misses = 0;
      for (let draw = 0; draw < after.length && misses <= mostMisses; draw++) {
        after[draw] = before[draw] + regret[draw];
        if (after[draw] <= best.low) misses++;
      }
      rows[person] = row;
      if (misses > mostMisses) return true;
      const left = spare.map((amount, pool) => amount - costs[pool]);
      return visit(person + 1, left, changesLeft - changes);
    });
  }

  const spare = pools.map(
    ({ budget, periods }) => budget - sum(ranges.flatMap((own) => periods.map((period) => own[period].low))),
  );
  const complete = visit(0, spare, problem.limits.maxChanges ?? Infinity);
  return { amounts: best.amounts, complete };
}
