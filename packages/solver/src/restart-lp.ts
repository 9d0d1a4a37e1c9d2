import { loadRuntime } from "./highs.ts";

/** Where a variable, or a row's activity, stands in a basis. The numbers are those of HiGHS. */
export const BasisPlace = { atLower: 0, basic: 1, atUpper: 2 } as const;

/** A minimising LP by columns, whose variables are zero or more. */
export interface PackedLp {
  costs: Float64Array;
  uppers: Float64Array;
  /** Column `j` has the entries from `starts[j]` up to `starts[j + 1]`. */
  starts: Int32Array;
  rows: Int32Array;
  coefficients: Float64Array;
  rowMins: Float64Array;
  rowMaxes: Float64Array;
}

export interface LpBasis {
  columns: Int32Array;
  rows: Int32Array;
}

export interface LpLimit {
  seconds?: number;
  iterations?: number;
}

export type LpOutcome = { iterations: number } & (
  | { status: "infeasible" | "stopped" }
  | { status: "optimal" | "feasible"; values: Float64Array; duals: Float64Array; basis: LpBasis }
);

const MAX_ITERATIONS = 2 ** 31 - 1;
const PRIMAL_SIMPLEX = 4;
/** For the dual pivots that clean up. Exact weights would first cost a solve for every row of the basis. */
const DEVEX = 1;

/**
 * Runs the primal simplex method from a basis, for a caller whose rows and columns change between solves.
 * HiGHS completes a basis that is singular or of the wrong size. No solver memory outlives the call.
 */
export async function restartLp(lp: PackedLp, basis: LpBasis, limit: LpLimit): Promise<LpOutcome> {
  const { seconds = Infinity, iterations: maxIterations = Infinity } = limit;
  const highs = await loadRuntime();
  const size = { numCols: lp.costs.length, numRows: lp.rowMins.length };
  const data = {
    ...size,
    colCost: lp.costs,
    colLower: new Float64Array(size.numCols),
    colUpper: lp.uppers,
    rowLower: lp.rowMins,
    rowUpper: lp.rowMaxes,
    matrix: { format: "csc" as const, ...size, starts: lp.starts, indices: lp.rows, values: lp.coefficients },
  };
  return highs.withModel(data, (model): LpOutcome => {
    model.options.set({
      output_flag: false,
      presolve: "off",
      simplex_strategy: PRIMAL_SIMPLEX,
      simplex_dual_edge_weight_strategy: DEVEX,
      time_limit: Math.max(0, Math.min(seconds, Number.MAX_SAFE_INTEGER)),
      simplex_iteration_limit: Math.max(0, Math.min(Math.ceil(maxIterations), MAX_ITERATIONS)),
    });
    model.setBasis({ colStatus: basis.columns, rowStatus: basis.rows });
    model.run();

    const { modelStatus, solutionStatus } = highs.constants;
    const iterations = Math.max(0, Number(model.info.get("simplex_iteration_count")));
    const outcome = model.getModelStatus();
    if (outcome === modelStatus.unbounded) throw new Error("the model's cost has no lower bound");
    if (outcome === modelStatus.infeasible || outcome === modelStatus.unboundedOrInfeasible) {
      return { status: "infeasible", iterations };
    }
    const status = outcome === modelStatus.optimal ? "optimal" : "feasible";
    if (status === "feasible" && model.info.get("primal_solution_status") !== solutionStatus.feasible) {
      return { status: "stopped", iterations };
    }
    const { colValue: values, rowDual: duals } = model.getSolution();
    const { colStatus: columns, rowStatus: rows } = model.getBasis();
    return { status, iterations, values, duals, basis: { columns, rows } };
  });
}
