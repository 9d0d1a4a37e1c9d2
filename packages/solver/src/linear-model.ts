import type { ModelData } from "highs";
import { runHighs, type Solution, type SolveOptions } from "./highs.ts";
import type { Limit } from "./limit.ts";

export type Term = readonly [variable: number, coefficient: number];

export interface Variable {
  cost: number;
  /** Zero by default. */
  lower?: number;
  upper?: number;
  integer?: boolean;
}

/**
 * A linear or mixed-integer programme that minimises. It lives in plain arrays and holds solver memory
 * only during `solve`, so it needs no disposal, and may be changed and solved again.
 */
export class LinearModel {
  readonly #costs: number[] = [];
  readonly #lowers: number[] = [];
  readonly #uppers: number[] = [];
  readonly #integrality: (0 | 1)[] = [];
  readonly #mins: number[] = [];
  readonly #maxes: number[] = [];
  readonly #rows = { starts: [0], indices: [] as number[], values: [] as number[] };
  #fixedCost = 0;

  get variableCount(): number {
    return this.#costs.length;
  }

  /** Returns the variable's index in a solution's `values`. */
  addVariable({ cost, lower = 0, upper = Infinity, integer = false }: Variable): number {
    this.#lowers.push(lower);
    this.#uppers.push(upper);
    this.#integrality.push(integer ? 1 : 0);
    return this.#costs.push(cost) - 1;
  }

  /** Returns the constraint's index in a solution's `duals`. Terms of one variable add up. */
  addConstraint(terms: readonly Term[], range: { min?: number; max?: number }): number {
    const coefficients = new Map<number, number>();
    for (const [variable, coefficient] of terms) {
      coefficients.set(variable, (coefficients.get(variable) ?? 0) + coefficient);
    }
    for (const [variable, coefficient] of coefficients) {
      if (coefficient === 0) continue;
      this.#rows.indices.push(variable);
      this.#rows.values.push(coefficient);
    }
    this.#rows.starts.push(this.#rows.indices.length);
    this.#mins.push(range.min ?? -Infinity);
    return this.#maxes.push(range.max ?? Infinity) - 1;
  }

  /** Adds a constant to the objective and the bound. */
  addFixedCost(cost: number): void {
    this.#fixedCost += cost;
  }

  setBounds(variable: number, lower: number, upper: number): void {
    this.#lowers[variable] = lower;
    this.#uppers[variable] = upper;
  }

  setInteger(variable: number, integer: boolean): void {
    this.#integrality[variable] = integer ? 1 : 0;
  }

  /** Blocks its thread while HiGHS runs, so a service calls it from a `WorkerPool`. */
  async solve(limit: Limit, options: SolveOptions = {}): Promise<Solution> {
    const size = { numCols: this.#costs.length, numRows: this.#mins.length };
    const isMip = !options.relax && this.#integrality.includes(1);
    const data: ModelData = {
      ...size,
      offset: this.#fixedCost,
      colCost: Float64Array.from(this.#costs),
      colLower: Float64Array.from(this.#lowers),
      colUpper: Float64Array.from(this.#uppers),
      rowLower: Float64Array.from(this.#mins),
      rowUpper: Float64Array.from(this.#maxes),
      matrix: {
        format: "csr",
        ...size,
        starts: Int32Array.from(this.#rows.starts),
        indices: Int32Array.from(this.#rows.indices),
        values: Float64Array.from(this.#rows.values),
      },
      integrality: isMip ? Int32Array.from(this.#integrality) : undefined,
    };
    return runHighs(data, limit, options);
  }
}
