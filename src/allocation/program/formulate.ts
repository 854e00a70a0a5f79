import { clamp } from "../../numbers.js";
import type { Amounts } from "../problem.js";
import { fromPools, inPool, poolsOf, type Range, spendable } from "../ranges.js";
import { tidy } from "../spread.js";
import { type Drawing, drawMode } from "./envelope.js";
import { LinearProgram, ONE, type Term } from "./highs.js";
import type { Layout, Slot } from "./layout.js";
import { partOf } from "./modes.js";

const SOLVER_NOISE = 1e-8;

interface SlotColumns {
  amount: number;
  /** By mode: 1 for the one in use. */
  gates: number[];
}

export interface Formulation extends Drawing {
  /** By person, then period. */
  columns: SlotColumns[][];
  /** By person: 1 if they may differ from today. */
  changed: number[];
}

function drawSlot(layout: Layout, drawing: Drawing, slot: Slot): SlotColumns {
  const { program } = drawing;
  const { amountUnit, integer } = layout;
  const amount = program.column(slot.low / amountUnit, slot.high / amountUnit, integer);
  const gates = slot.modes.map(() => (slot.modes.length === 1 ? ONE : program.column(0, 1, true)));
  const terms = slot.modes.flatMap((mode, index) => drawMode(drawing, mode, gates[index], slot.knots.amounts));
  program.define(
    amount,
    terms.map(([column, weight]) => [column, weight / amountUnit]),
  );
  return { amount, gates };
}

/** A learner leaves each period at the level of experience at which they enter the next. */
function linkExperience(program: LinearProgram, slots: Slot[], columns: SlotColumns[]): void {
  let levels: Term[][] = [[[ONE, 1]]];
  for (const [period, { modes }] of slots.entries()) {
    const next: Term[][] = [];
    for (const [index, { from, to }] of modes.entries()) {
      const gate = columns[period].gates[index];
      levels[from].push([gate, -1]);
      next[to] ??= [];
      next[to].push([gate, 1]);
    }
    for (const terms of levels) program.between(0, 0, terms);
    levels = next;
  }
}

function linkStays(
  { problem, amountUnit }: Layout,
  program: LinearProgram,
  person: number,
  columns: SlotColumns[],
): void {
  const { stay, committed } = problem.limits;
  const intakes = columns.map((): Term => [program.column(0, Infinity), 1]);
  for (const [period, { amount }] of columns.entries()) {
    const promised = problem.whole ? Math.ceil(committed[person][period]) : committed[person][period];
    program.define(amount, [
      [ONE, promised / amountUnit],
      ...intakes.slice(Math.max(0, period - stay + 1), period + 1),
    ]);
  }
}

function limitChanges(
  { problem, slots, amountUnit }: Layout,
  program: LinearProgram,
  columns: SlotColumns[][],
): number[] {
  const { maxChanges } = problem.limits;
  if (maxChanges === null) return slots.map(() => ONE);
  const changed = slots.map((row, person) => {
    const today = problem.current[person];
    if (problem.whole && !Number.isInteger(today)) return ONE;
    const differs = program.column(0, 1, true);
    for (const [period, { low, high }] of row.entries()) {
      const { amount } = columns[person][period];
      program.atMost(today / amountUnit, [
        [amount, 1],
        [differs, (today - high) / amountUnit],
      ]);
      program.atMost(-today / amountUnit, [
        [amount, -1],
        [differs, (low - today) / amountUnit],
      ]);
    }
    return differs;
  });
  program.atMost(
    maxChanges,
    changed.map((differs) => [differs, 1]),
  );
  return changed;
}

function addUnitEffects(
  { problem, amountUnit, outputUnit }: Layout,
  { program, parts }: Drawing,
  columns: SlotColumns[][],
): void {
  const held = problem.table.units.map((members) =>
    columns[0].map((_, period) => {
      const total = program.column(0, Infinity);
      program.define(
        total,
        members.map((member) => [columns[member][period].amount, 1]),
      );
      return total;
    }),
  );
  for (const { unit, period, receiver, scale } of problem.table.unitEffects) {
    parts[partOf(problem.goal, receiver, period)].push([held[unit][period], (scale * amountUnit) / outputUnit]);
  }
}

/** Every limit of the problem and the gain of each part of its goal, with no objective yet. */
export function formulate(layout: Layout): Formulation {
  const { problem, slots, amountUnit, outputUnit, integer } = layout;
  const program = new LinearProgram();
  const drawing: Drawing = { program, parts: layout.baseParts.map(() => []), outputUnit, whole: integer };
  const columns = slots.map((row) => row.map((slot) => drawSlot(layout, drawing, slot)));
  for (const [person, row] of columns.entries()) {
    if (problem.table.learning[person]) linkExperience(program, slots[person], row);
    if (problem.limits.stay > 1) linkStays(layout, program, person, row);
  }
  for (const pool of poolsOf(problem)) {
    program.atMost(
      spendable(problem, pool) / amountUnit,
      inPool(columns, pool).map(({ amount }) => [amount, 1]),
    );
  }
  addUnitEffects(layout, drawing, columns);
  return { ...drawing, columns, changed: limitChanges(layout, program, columns) };
}

/** The plan in a solution, cleared of the solver's rounding error. */
export function readAmounts(layout: Layout, { columns, changed }: Formulation, values: Float64Array): Amounts {
  const { problem, slots, amountUnit, integer } = layout;
  const chosen = columns.map((row, person) =>
    row.map(({ gates }, period): Range => {
      const today = problem.current[person];
      if (values[changed[person]] < 0.5) return { low: today, high: today };
      return slots[person][period].modes[gates.findIndex((gate) => values[gate] > 0.5)];
    }),
  );
  return fromPools(problem, (pool) => {
    const ranges = inPool(chosen, pool);
    const amounts = inPool(columns, pool).map(({ amount }, at) =>
      clamp(values[amount] * amountUnit, ranges[at].low, ranges[at].high),
    );
    if (integer) return amounts.map(Math.round);
    const tidied = tidy(amounts, ranges, spendable(problem, pool), SOLVER_NOISE);
    return problem.whole ? tidied.map(Math.floor) : tidied;
  });
}
