import { quantile } from "../numbers.js";
import { expectedShape, skillsIfDrawn } from "./evaluate.js";
import type { Amounts, Problem } from "./problem.js";
import type { Draws, ResponseTable } from "./table.js";
import { TIE } from "./tolerances.js";

/** A plan's range leaves out this share of the draws at each end, and a cautious plan raises the lower end. */
export const LOW_SHARE = 0.1;

function tableScales(table: ResponseTable): Float64Array {
  return Float64Array.from([...table.effects, ...table.unitEffects], ({ scale }) => scale);
}

export function addInto(target: Float64Array, values: Float64Array, weight = 1): Float64Array {
  for (let draw = 0; draw < target.length; draw++) target[draw] += weight * values[draw];
  return target;
}

/** The share of draws in which `gains` beats `rival`, with a tie as half. */
export function shareAhead(gains: Float64Array, rival: Float64Array): number {
  let ahead = 0;
  for (const [draw, gain] of gains.entries()) {
    const lead = gain - rival[draw];
    if (Math.abs(lead) <= TIE * Math.abs(gain)) ahead += 0.5;
    else if (lead > 0) ahead++;
  }
  return ahead / gains.length;
}

/** Whether a resource adds something in more than half of the draws. */
export function likelyHelps(gains: Float64Array): boolean {
  return quantile(gains, 0.5) > 0;
}

/** What amounts add to the team's output under each draw. Gains add up over people, whatever the spillovers. */
export class DrawnGains {
  readonly draws: Draws;
  private readonly table: ResponseTable;
  private readonly whole: boolean;
  private readonly plans = new WeakMap<Amounts, Float64Array>();
  private readonly effectsOf: number[][];
  /** By person, then each of their units, then period: the worth of a unit held, by draw. */
  private readonly unitWorth: Float64Array[][][];

  /** Without draws, the table is taken as certain. */
  constructor({ table, whole }: Pick<Problem, "table" | "whole">, draws: Draws) {
    this.table = table;
    this.whole = whole;
    this.draws = draws.length > 0 ? draws : [tableScales(table)];
    this.effectsOf = table.base.map(() => []);
    for (const [index, { holder }] of table.effects.entries()) this.effectsOf[holder].push(index);
    const worth = table.units.map(() => table.base[0].map(() => this.zeros()));
    for (const [index, { unit, period }] of table.unitEffects.entries()) {
      this.addScales(worth[unit][period], table.effects.length + index, 1);
    }
    this.unitWorth = table.base.map(() => []);
    for (const [unit, members] of table.units.entries()) {
      for (const member of members) this.unitWorth[member].push(worth[unit]);
    }
  }

  /** One draw, the mean of all: enough to rank changes, at a fraction of the cost. */
  averaged(): DrawnGains {
    const scales = new Float64Array(this.draws[0].length);
    for (const draw of this.draws) addInto(scales, draw, 1 / this.draws.length);
    return new DrawnGains({ table: this.table, whole: this.whole }, [scales]);
  }

  zeros(): Float64Array {
    return new Float64Array(this.draws.length);
  }

  ofPerson(person: number, row: readonly number[], gains = this.zeros()): Float64Array {
    const skills = skillsIfDrawn(this.table.learning[person], row, this.whole);
    for (const index of this.effectsOf[person]) {
      const { period, receiver, bend } = this.table.effects[index];
      if (row[period] === 0) continue;
      const skill = receiver === person ? skills[period] : 1;
      this.addScales(gains, index, skill * expectedShape(row[period], bend, this.whole));
    }
    for (const worth of this.unitWorth[person]) {
      for (const [period, amount] of row.entries()) addInto(gains, worth[period], amount);
    }
    return gains;
  }

  /** A plan is weighed several times over, so its gains are kept. Do not change them, or its amounts. */
  ofPlan(amounts: Amounts): Float64Array {
    const gains =
      this.plans.get(amounts) ??
      amounts.reduce((total: Float64Array, row, person) => this.ofPerson(person, row, total), this.zeros());
    this.plans.set(amounts, gains);
    return gains;
  }

  /** What is gained by going from one row of amounts to another. */
  ofChange(person: number, from: readonly number[], to: readonly number[]): Float64Array {
    return addInto(this.ofPerson(person, to), this.ofPerson(person, from), -1);
  }

  private addScales(gains: Float64Array, index: number, weight: number): void {
    const { draws } = this;
    for (let draw = 0; draw < gains.length; draw++) gains[draw] += weight * draws[draw][index];
  }
}
