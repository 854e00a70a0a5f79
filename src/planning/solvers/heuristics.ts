import { indexes, least, sum } from "../../numbers.js";
import type { Outcome } from "../advice.js";
import { evaluate } from "../evaluate.js";
import { differsFromToday, keepsLimits } from "../limits.js";
import type { Amounts, Problem } from "../problem.js";
import { periodCount, type Ranges, rangesOf } from "../ranges.js";
import { spreadEvenly } from "../spread.js";
import { teamCurves } from "../team-curves.js";
import { WorkingPlan } from "../working-plan.js";
import { feasibleStart } from "./feasible-start.js";
import { solveSeparable } from "./lagrangian/separable.js";

/** `wanted` if it keeps to the limits. If not, as much of it as they allow, handed out period by period. */
export function repair(problem: Problem, wanted: Amounts, known: Amounts): Amounts {
  if (keepsLimits(problem, wanted)) return wanted;
  const working = new WorkingPlan(problem, feasibleStart(problem, rangesOf(problem)) ?? known);
  for (const period of indexes(periodCount(problem))) {
    for (const [person, row] of wanted.entries()) {
      const step = Math.min(row[period] - working.amounts[person][period], working.room(period));
      if (step > 0) working.applyIfAllowed(working.shift(person, period, step));
    }
  }
  return working.amounts;
}

/** The higher score, then the higher total, then the first. */
export function better(best: Outcome, other: Outcome): Outcome {
  return other.score > best.score || (other.score === best.score && other.total > best.total) ? other : best;
}

/** Hands out what a plan leaves over for the most output, unless that breaks a limit or lowers the score. */
export function topUp(problem: Problem, ranges: Ranges, outcome: Outcome): Outcome {
  const above = ranges.map((row, person) =>
    row.map(({ high }, period) => ({ low: outcome.amounts[person][period], high })),
  );
  const { amounts } = solveSeparable(problem, teamCurves(problem.table), above, () => 0);
  return keepsLimits(problem, amounts) ? better(outcome, evaluate(problem, amounts)) : outcome;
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
  const working = new WorkingPlan(problem, amounts);
  const { maxChanges, stay } = problem.limits;
  for (const person of idle) {
    const row = working.ranges[person].map(({ low }) => (maxChanges === null ? low : problem.current[person]));
    working.applyIfAllowed({ person, row });
  }
  for (const period of indexes(periodCount(problem))) {
    const changes = (person: number): boolean => differsFromToday(problem, person, working.amounts[person]);
    let changesLeft = (maxChanges ?? Infinity) - indexes(amounts.length).filter(changes).length;
    const takers = idle
      .map((person) => {
        const row = working.amounts[person];
        const headroom = least(
          row.map((held, at) => working.ranges[person][at].high - held).slice(period, period + stay),
        );
        return { person, low: row[period], high: row[period] + headroom };
      })
      .filter(({ person, low, high }) => high > low && (changes(person) || changesLeft-- > 0));
    const shares = spreadEvenly(takers, working.room(period) + sum(takers.map(({ low }) => low)), problem.whole);
    for (const [at, { person, low }] of takers.entries())
      working.applyIfAllowed(working.shift(person, period, shares[at] - low));
  }
  return working.amounts;
}
