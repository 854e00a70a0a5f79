import { sum } from "../numbers.js";
import { groupsOf, keepsGroup } from "./groups.js";
import { differsFromToday, keepsCommitments } from "./limits.js";
import type { Amounts, Problem } from "./problem.js";
import { type BudgetPool, inPool, poolsOf, type Ranges, rangesOf, spendable } from "./ranges.js";
import { exceeds, FLOAT_ERROR } from "./tolerances.js";

/** New amounts, by period, for one person. */
export interface PersonChange {
  person: number;
  row: number[];
}

/** A plan within the limits, kept so that a change to a few people is checked without a pass over everyone. */
export class WorkingPlan {
  readonly amounts: Amounts;
  readonly ranges: Ranges;
  readonly pools: BudgetPool[];
  private readonly problem: Problem;
  private readonly spent: number[];
  private changed: number;

  constructor(problem: Problem, amounts: Amounts) {
    this.problem = problem;
    this.amounts = [...amounts];
    this.ranges = rangesOf(problem);
    this.pools = poolsOf(problem);
    this.spent = this.pools.map((pool) => sum(inPool(amounts, pool)));
    this.changed = amounts.filter((row, person) => differsFromToday(problem, person, row)).length;
  }

  /** Hands out `step` more (or fewer) in `period`, for as long as a unit stays. */
  shift(person: number, period: number, step: number): PersonChange {
    const end = period + this.problem.limits.stay;
    const row = this.amounts[person].map((amount, at) => {
      if (at < period || at >= end) return amount;
      // Rounding error must not carry a step that ends on a limit over it.
      const limit = this.ranges[person][at][step > 0 ? "high" : "low"];
      return Math.abs(amount + step - limit) <= FLOAT_ERROR * Math.abs(step) ? limit : amount + step;
    });
    return { person, row };
  }

  /** The most that can still be handed out in `period`, for as long as a unit stays. */
  room(period: number): number {
    const end = period + this.problem.limits.stay;
    return this.pools.reduce((room, pool, index) => {
      const drawn = pool.periods.filter((at) => at >= period && at < end).length;
      if (drawn === 0) return room;
      const each = Math.max(0, spendable(this.problem, pool) - this.spent[index]) / drawn;
      return Math.min(room, this.problem.whole ? Math.floor(each) : each);
    }, Infinity);
  }

  /** Whether the person's own limits allow the change. */
  suits({ person, row }: PersonChange): boolean {
    const ranges = this.ranges[person];
    const inRange = row.every((amount, period) => amount >= ranges[period].low && amount <= ranges[period].high);
    return inRange && keepsCommitments(this.problem, person, row);
  }

  withinChanges(changes: PersonChange[]): boolean {
    return this.changed + this.moreChanged(changes) <= (this.problem.limits.maxChanges ?? Infinity);
  }

  withinGroups(changes: PersonChange[]): boolean {
    const touched = groupsOf(this.problem).filter(({ members }) =>
      changes.some(({ person }) => members.includes(person)),
    );
    return touched.every((group) => keepsGroup(group, withChanges(this.amounts, changes)));
  }

  /** Each change must be to a different person. */
  allows(changes: PersonChange[]): boolean {
    return (
      changes.every((change) => this.suits(change)) &&
      this.withinChanges(changes) &&
      this.withinGroups(changes) &&
      this.pools.every((pool, index) => !exceeds(this.spent[index] + this.moreSpent(changes, pool), pool.budget))
    );
  }

  apply(changes: PersonChange[]): void {
    this.changed += this.moreChanged(changes);
    for (const [index, pool] of this.pools.entries()) this.spent[index] += this.moreSpent(changes, pool);
    for (const { person, row } of changes) this.amounts[person] = row;
  }

  applyIfAllowed(change: PersonChange): void {
    if (this.allows([change])) this.apply([change]);
  }

  private moreSpent(changes: PersonChange[], pool: BudgetPool): number {
    let more = 0;
    for (const { person, row } of changes) {
      for (const period of pool.periods) more += row[period] - this.amounts[person][period];
    }
    return more;
  }

  private moreChanged(changes: PersonChange[]): number {
    const differs = (person: number, row: number[]): number => Number(differsFromToday(this.problem, person, row));
    return sum(changes.map(({ person, row }) => differs(person, row) - differs(person, this.amounts[person])));
  }
}

/** The amounts with the changes made, leaving the originals alone. */
export function withChanges(amounts: Amounts, changes: PersonChange[]): Amounts {
  const changed = [...amounts];
  for (const { person, row } of changes) changed[person] = row;
  return changed;
}
