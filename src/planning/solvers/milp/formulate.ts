import { clamp } from "../../../numbers.js";
import { groupsOf } from "../../groups.js";
import type { Amounts } from "../../problem.js";
import { fromPools, inPool, poolsOf, type Range, spendable } from "../../ranges.js";
import { snapToRanges } from "../../spread.js";
import { MILP_ERROR } from "../../tolerances.js";
import { LinearProgram, type LinearTerm, ONE } from "./highs.js";
import { partOf } from "./modes.js";
import { approximateMode, type OuterApproximation } from "./outer-approximation.js";
import type { AmountVariable, ScaledProblem } from "./scaled-problem.js";

interface VariableColumns {
  amount: number;
  /** By mode: 1 for the one in use. */
  gates: number[];
}

export interface Formulation extends OuterApproximation {
  /** By person, then period. */
  columns: VariableColumns[][];
  /** By person: 1 if they may differ from today. */
  changed: number[];
}

function addVariable(
  scaled: ScaledProblem,
  approximation: OuterApproximation,
  variable: AmountVariable,
): VariableColumns {
  const { program } = approximation;
  const { amountUnit, integer } = scaled;
  const amount = program.column(variable.low / amountUnit, variable.high / amountUnit, integer);
  const gates = variable.modes.map(() => (variable.modes.length === 1 ? ONE : program.column(0, 1, true)));
  const terms = variable.modes.flatMap((mode, index) =>
    approximateMode(approximation, mode, gates[index], variable.knots.amounts),
  );
  program.define(
    amount,
    terms.map(([column, weight]) => [column, weight / amountUnit]),
  );
  return { amount, gates };
}

/** A learner leaves each period at the level of experience at which they enter the next. */
function linkExperience(program: LinearProgram, variables: AmountVariable[], columns: VariableColumns[]): void {
  let levels: LinearTerm[][] = [[[ONE, 1]]];
  for (const [period, { modes }] of variables.entries()) {
    const next: LinearTerm[][] = [];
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
  { problem, amountUnit }: ScaledProblem,
  program: LinearProgram,
  person: number,
  columns: VariableColumns[],
): void {
  const { stay, committed } = problem.limits;
  const intakes = columns.map((): LinearTerm => [program.column(0, Infinity), 1]);
  for (const [period, { amount }] of columns.entries()) {
    const promised = problem.whole ? Math.ceil(committed[person][period]) : committed[person][period];
    program.define(amount, [
      [ONE, promised / amountUnit],
      ...intakes.slice(Math.max(0, period - stay + 1), period + 1),
    ]);
  }
}

function limitChanges(
  { problem, variables, amountUnit }: ScaledProblem,
  program: LinearProgram,
  columns: VariableColumns[][],
): number[] {
  const { maxChanges } = problem.limits;
  if (maxChanges === null) return variables.map(() => ONE);
  const changed = variables.map((row, person) => {
    const today = problem.current[person];
    if (problem.whole && !Number.isInteger(today)) return ONE;
    const differs = program.column(0, 1, true);
    for (const [period, { low, high }] of row.entries()) {
      const { amount } = columns[person][period];
      program.atMost(today / amountUnit, [amount, 1], [differs, (today - high) / amountUnit]);
      program.atMost(-today / amountUnit, [amount, -1], [differs, (low - today) / amountUnit]);
    }
    return differs;
  });
  program.between(
    -Infinity,
    maxChanges,
    changed.map((differs) => [differs, 1]),
  );
  return changed;
}

function addUnitEffects(
  { problem, amountUnit, outputUnit }: ScaledProblem,
  { program, parts }: OuterApproximation,
  columns: VariableColumns[][],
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
export function formulate(scaled: ScaledProblem): Formulation {
  const { problem, variables, amountUnit, outputUnit, integer } = scaled;
  const program = new LinearProgram();
  const approximation: OuterApproximation = {
    program,
    parts: scaled.baseParts.map(() => []),
    outputUnit,
    whole: integer,
  };
  const columns = variables.map((row) => row.map((variable) => addVariable(scaled, approximation, variable)));
  for (const [person, row] of columns.entries()) {
    if (problem.table.learning[person]) linkExperience(program, variables[person], row);
    if (problem.limits.stay > 1) linkStays(scaled, program, person, row);
  }
  for (const pool of poolsOf(problem)) {
    program.between(
      -Infinity,
      spendable(problem, pool) / amountUnit,
      inPool(columns, pool).map(({ amount }) => [amount, 1]),
    );
  }
  for (const { members, low, high } of groupsOf(problem)) {
    for (const period of columns[0].keys()) {
      const held = members.map((member): LinearTerm => [columns[member][period].amount, 1]);
      program.between(low / amountUnit, high / amountUnit, held);
    }
  }
  addUnitEffects(scaled, approximation, columns);
  return { ...approximation, columns, changed: limitChanges(scaled, program, columns) };
}

/** The plan in a solution, cleared of the solver's rounding error. */
export function readAmounts(scaled: ScaledProblem, { columns, changed }: Formulation, values: Float64Array): Amounts {
  const { problem, variables, amountUnit, integer } = scaled;
  const chosen = columns.map((row, person) =>
    row.map(({ gates }, period): Range => {
      const today = problem.current[person];
      if (values[changed[person]] < 0.5) return { low: today, high: today };
      return variables[person][period].modes[gates.findIndex((gate) => values[gate] > 0.5)];
    }),
  );
  return fromPools(problem, (pool) => {
    const ranges = inPool(chosen, pool);
    const amounts = inPool(columns, pool).map(({ amount }, at) =>
      clamp(values[amount] * amountUnit, ranges[at].low, ranges[at].high),
    );
    if (integer) return amounts.map(Math.round);
    const snapped = snapToRanges(amounts, ranges, spendable(problem, pool), MILP_ERROR);
    return problem.whole ? snapped.map(Math.floor) : snapped;
  });
}
