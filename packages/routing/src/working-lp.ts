/**
 * The LP that a path master hands to the simplex method. Each demand's key option is substituted out:
 *
 *   key = units − Σ other options
 *
 * so a variable is a switch from the key to another option. A demand with no other option in play is only
 * a constant, one with a single other is a bounded variable, and only the rest need a row.
 */
import { BasisPlace, type LpBasis, type PackedLp } from "@fairway/solver";
import type { HeldColumn, HeldDemand, Row, SideColumn } from "./path-column.ts";

interface Switches {
  demand: HeldDemand<unknown>;
  options: HeldColumn<unknown>[];
  firstVariable: number;
  row?: number;
}

export class WorkingLp {
  readonly #costs: number[] = [];
  readonly #uppers: number[] = [];
  readonly #places: number[] = [];
  readonly #starts = [0];
  readonly #rows: number[] = [];
  readonly #coefficients: number[] = [];
  readonly #rowMins: number[];
  readonly #rowMaxes: number[];
  readonly #rowPlaces: number[];
  /** By row: the coefficients of the variable being written. All zero between variables. */
  readonly #scratch: Int32Array;
  readonly #switches: Switches[] = [];
  readonly #sides: { column: SideColumn<unknown>; variable: number }[] = [];

  constructor(rows: readonly Row[], tightRows: Uint8Array) {
    this.#rowMins = rows.map(({ min = -Infinity }) => min);
    this.#rowMaxes = rows.map(({ max }) => max);
    this.#rowPlaces = rows.map((_, row) => (tightRows[row] ? BasisPlace.atUpper : BasisPlace.basic));
    this.#scratch = new Int32Array(rows.length);
    // HiGHS does not solve a model without variables.
    this.#endVariable(0, 0, BasisPlace.atLower);
  }

  /** `options` are those in play beside the key. */
  addDemand(demand: HeldDemand<unknown>, options: HeldColumn<unknown>[]): void {
    const { key, units } = demand;
    for (const row of key.uses) this.#shiftRow(row, -units);
    for (const row of key.yields) this.#shiftRow(row, units);
    if (options.length === 0) {
      key.units = units;
      return;
    }

    const row = options.length > 1 ? this.#addRow(units) : undefined;
    this.#switches.push({ demand, options, firstVariable: this.#costs.length, row });
    for (const option of options) {
      this.#tally(option, 1);
      this.#tally(key, -1);
      this.#writeEntries(option);
      this.#writeEntries(key);
      if (row !== undefined) this.#writeEntry(row, 1);
      const place = option.basic ? BasisPlace.basic : BasisPlace.atLower;
      this.#endVariable(option.cost - key.cost, row === undefined ? units : Infinity, place);
    }
  }

  addSide(column: SideColumn<unknown>): void {
    this.#sides.push({ column, variable: this.#costs.length });
    this.#tally(column, 1);
    this.#writeEntries(column);
    const bound = column.units >= column.upper ? BasisPlace.atUpper : BasisPlace.atLower;
    this.#endVariable(column.cost, column.upper, column.basic ? BasisPlace.basic : bound);
  }

  pack(): { lp: PackedLp; basis: LpBasis } {
    const lp = {
      costs: new Float64Array(this.#costs),
      uppers: new Float64Array(this.#uppers),
      starts: new Int32Array(this.#starts),
      rows: new Int32Array(this.#rows),
      coefficients: new Float64Array(this.#coefficients),
      rowMins: new Float64Array(this.#rowMins),
      rowMaxes: new Float64Array(this.#rowMaxes),
    };
    return { lp, basis: { columns: new Int32Array(this.#places), rows: new Int32Array(this.#rowPlaces) } };
  }

  /** Writes a solution back to the columns. */
  unpack(values: Float64Array, basis: LpBasis): void {
    for (const { column, variable } of this.#sides) {
      column.units = values[variable]!;
      column.basic = basis.columns[variable] === BasisPlace.basic;
    }
    for (const { demand, options, firstVariable, row } of this.#switches) {
      const { key } = demand;
      key.units = demand.units;
      key.basic = row === undefined || basis.rows[row] === BasisPlace.basic;
      for (const [index, option] of options.entries()) {
        const place = basis.columns[firstVariable + index];
        option.units = values[firstVariable + index]!;
        option.basic = place !== BasisPlace.atLower;
        key.units -= option.units;
        if (place === BasisPlace.atUpper) key.basic = false;
      }
    }
  }

  #shiftRow(row: number, units: number): void {
    this.#rowMins[row]! += units;
    this.#rowMaxes[row]! += units;
  }

  #addRow(max: number): number {
    this.#rowMins.push(-Infinity);
    this.#rowPlaces.push(BasisPlace.basic);
    return this.#rowMaxes.push(max) - 1;
  }

  #tally({ uses, yields }: HeldColumn<unknown>, sign: number): void {
    for (const row of uses) this.#scratch[row]! += sign;
    for (const row of yields) this.#scratch[row]! -= sign;
  }

  #writeEntries({ uses, yields }: HeldColumn<unknown>): void {
    for (const row of uses) this.#writeTallied(row);
    for (const row of yields) this.#writeTallied(row);
  }

  #writeTallied(row: number): void {
    if (this.#scratch[row] !== 0) this.#writeEntry(row, this.#scratch[row]!);
    this.#scratch[row] = 0;
  }

  #writeEntry(row: number, coefficient: number): void {
    this.#rows.push(row);
    this.#coefficients.push(coefficient);
  }

  #endVariable(cost: number, upper: number, place: number): void {
    this.#costs.push(cost);
    this.#uppers.push(upper);
    this.#places.push(place);
    this.#starts.push(this.#rows.length);
  }
}
