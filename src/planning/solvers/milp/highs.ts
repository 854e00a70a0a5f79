import type { Highs, InitOptions, ModelData } from "highs";
import type { TimeLeft } from "../../problem.js";
import { MILP_FEASIBILITY } from "../../tolerances.js";

// Stands for no time limit.
const LONGEST_RUN_SECONDS = 1e6;
// HiGHS's code for a solution that keeps to every constraint.
const FEASIBLE_SOLUTION = 2;

/** A column and its weight. */
export type LinearTerm = [column: number, weight: number];

/** The column that is always 1, for constants. */
export const ONE = 0;

export class LinearProgram {
  readonly lows = [1];
  readonly highs = [1];
  readonly integers = [0];
  readonly rowLows: number[] = [];
  readonly rowHighs: number[] = [];
  readonly starts = [0];
  readonly columns: number[] = [];
  readonly weights: number[] = [];

  column(low: number, high: number, integer = false): number {
    this.highs.push(high);
    this.integers.push(Number(integer));
    return this.lows.push(low) - 1;
  }

  between(low: number, high: number, terms: LinearTerm[]): void {
    const merged = new Map<number, number>();
    for (const [column, weight] of terms) merged.set(column, (merged.get(column) ?? 0) + weight);
    for (const [column, weight] of merged) {
      if (weight === 0) continue;
      this.columns.push(column);
      this.weights.push(weight);
    }
    this.starts.push(this.columns.length);
    this.rowLows.push(low);
    this.rowHighs.push(high);
  }

  atMost(high: number, ...terms: LinearTerm[]): void {
    this.between(-Infinity, high, terms);
  }

  /** Makes `column` the sum of the terms. */
  define(column: number, terms: LinearTerm[]): void {
    this.between(0, 0, [[column, -1], ...terms]);
  }
}

let loading: Promise<Highs> | undefined;

function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then((module) => {
    // The package's types describe its CommonJS build; imported as a module, the default export is the loader.
    const load = module.default as unknown as (options: InitOptions) => Promise<Highs>;
    return load({ print: () => {}, printErr: () => {} });
  });
  return loading;
}

function modelOf(program: LinearProgram, objective: LinearTerm[], highs: Highs): ModelData {
  const size = { numCols: program.lows.length, numRows: program.rowLows.length };
  const colCost = new Float64Array(size.numCols);
  for (const [column, weight] of objective) colCost[column] += weight;
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost,
    colLower: program.lows,
    colUpper: program.highs,
    rowLower: program.rowLows,
    rowUpper: program.rowHighs,
    matrix: { ...size, format: "csr", starts: program.starts, indices: program.columns, values: program.weights },
    integrality: Int32Array.from(program.integers),
  };
}

/** The best values found for the columns, if any, and a bound on the objective, which may be Infinity. */
export async function maximise(
  program: LinearProgram,
  objective: LinearTerm[],
  search: { gap: number; timeLeft: TimeLeft },
): Promise<{ values: Float64Array | null; bound: number }> {
  const highs = await loadHighs();
  const model = highs.createModel();
  try {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: search.gap,
      mip_feasibility_tolerance: MILP_FEASIBILITY,
      primal_feasibility_tolerance: MILP_FEASIBILITY,
      // This heuristic has a fixed cost that is many times that of solving a small team's plan.
      mip_heuristic_run_feasibility_jump: false,
    });
    model.passModel(modelOf(program, objective, highs));
    model.options.set({ time_limit: Math.max(0, Math.min(search.timeLeft(), LONGEST_RUN_SECONDS)) });
    const { modelStatus } = model.run();
    const { optimal, timeLimit } = highs.constants.modelStatus;
    const found = Number(model.info.get("primal_solution_status")) === FEASIBLE_SOLUTION;
    const values = found ? model.getSolution().colValue : null;
    if (!program.integers.includes(1))
      return { values, bound: modelStatus === optimal ? model.getObjectiveValue() : Infinity };
    const bound = Number(model.info.get("mip_dual_bound"));
    const searched = modelStatus === optimal || (modelStatus === timeLimit && found);
    return { values, bound: searched && Number.isFinite(bound) ? bound : Infinity };
  } catch (error) {
    // Numbers too far apart in size can defeat the solver. The caller still has a plan, and calls it unproven.
    if (error instanceof highs.errors.HighsError) return { values: null, bound: Infinity };
    throw error;
  } finally {
    model.dispose();
  }
}
