import type { Highs, Model } from "highs";
import { loadRuntime } from "./highs.ts";

/** A variable that is zero or more. A row appears at most once among its entries. */
export interface Column {
  cost: number;
  entries: readonly (readonly [row: number, coefficient: number])[];
}

export interface LpSolution {
  objective: number;
  /** By column. */
  values: Float64Array;
  /** By row: what raising its binding side by one adds to the objective. */
  duals: Float64Array;
}

const MAX_ITERATIONS = 2 ** 31 - 1;
/** HiGHS then takes the primal simplex after new columns, and the dual one after new bounds. */
const CHOOSE_SIMPLEX = 0;

/**
 * The master of a column generation: a minimising LP with fixed rows, which starts each solve from the
 * basis of the last. It holds WebAssembly memory until `dispose`.
 */
export class GrowingLp {
  /** Simplex iterations over all solves. */
  iterations = 0;
  readonly #highs: Highs;
  readonly #model: Model;
  readonly #rowCount: number;
  #columnCount = 0;

  static async create(rows: readonly { min: number; max: number }[]): Promise<GrowingLp> {
    return new GrowingLp(await loadRuntime(), rows);
  }

  private constructor(highs: Highs, rows: readonly { min: number; max: number }[]) {
    this.#highs = highs;
    this.#rowCount = rows.length;
    this.#model = highs.createModel();
    this.#model.options.set({ output_flag: false, presolve: "off", simplex_strategy: CHOOSE_SIMPLEX });
    const noEntries = { indices: new Int32Array(), values: new Float64Array() };
    for (const { min, max } of rows) this.#model.addRow(min, max, noEntries);
  }

  /** Returns the index of the first; the others follow it. */
  addColumns(columns: readonly Column[]): number {
    const first = this.#columnCount;
    if (columns.length === 0) return first;
    const starts = new Int32Array(columns.length + 1);
    for (const [index, { entries }] of columns.entries()) starts[index + 1] = starts[index]! + entries.length;
    const entries = columns.flatMap((column) => column.entries);
    this.#model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: new Float64Array(columns.length).fill(Infinity),
      matrix: {
        format: "csc",
        numRows: this.#rowCount,
        numCols: columns.length,
        starts,
        indices: Int32Array.from(entries, ([row]) => row),
        values: Float64Array.from(entries, ([, coefficient]) => coefficient),
      },
    });
    this.#columnCount += columns.length;
    return first;
  }

  /** Takes ascending indices. Later columns move up, and the basis survives if none of these is in it. */
  removeColumns(columns: readonly number[]): void {
    if (columns.length === 0) return;
    this.#model.deleteCols({ kind: "set", indices: Int32Array.from(columns) });
    this.#columnCount -= columns.length;
  }

  setCost(column: number, cost: number): void {
    this.#model.changeColCost(column, cost);
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.#model.changeColBounds(column, lower, upper);
  }

  /** Undefined if there is no optimum, or none within the limit. */
  solve({ seconds = Infinity, iterations = Infinity } = {}): LpSolution | undefined {
    const model = this.#model;
    model.zeroAllClocks();
    model.options.set({
      time_limit: Math.max(0, Math.min(seconds, Number.MAX_SAFE_INTEGER)),
      simplex_iteration_limit: Math.max(0, Math.min(Math.ceil(iterations), MAX_ITERATIONS)),
    });
    model.run();
    this.iterations += Math.max(0, Number(model.info.get("simplex_iteration_count")));
    if (model.getModelStatus() !== this.#highs.constants.modelStatus.optimal) return undefined;
    const { colValue: values, rowDual: duals } = model.getSolution();
    return { objective: model.getObjectiveValue(), values, duals };
  }

  dispose(): void {
    this.#model.dispose();
  }
}
