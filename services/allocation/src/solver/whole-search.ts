import type { HeldColumn } from "@fairway/routing";
import { LinearModel, type Term } from "@fairway/solver";
import type { Effort } from "./effort.ts";
import type { Master } from "./master.ts";
import type { Flow } from "./whole-plan.ts";

/** On a larger model, HiGHS may not look at the clock for seconds. */
const MAX_VARIABLES = 20_000;
const MAX_WORK = 4;

/**
 * Solves the master in whole numbers, leaving out each column of which one unit would lose more than `lossUsd`
 * against the LP. Undefined if the model is too large, or no solution is found in time.
 */
export async function searchWholeFlows(
  master: Master,
  effort: Effort,
  lossUsd: number,
  gapUsd: number,
): Promise<Flow[] | undefined> {
  if (!effort.isWithin(0.8)) return undefined;
  const { layout, lp } = master;
  const model = new LinearModel();
  const terms = layout.rows.map((): Term[] => []);
  const fixedUnits = new Float64Array(layout.rows.length);
  const fixed: Flow[] = [];
  const open: (Omit<Flow, "units"> & { variable: number })[] = [];

  const mayPay = ({ units, reducedCost }: HeldColumn<unknown>): boolean =>
    units > 0 || reducedCost * layout.unitFfe < lossUsd;
  const addVariable = (
    { cost, uses, yields }: HeldColumn<unknown>,
    integer: boolean,
    upper?: number,
  ): number => {
    const variable = model.addVariable({ cost, integer, upper });
    for (const row of uses) terms[row]!.push([variable, 1]);
    for (const row of yields) terms[row]!.push([variable, -1]);
    return variable;
  };

  for (const [demand, { units, rejection, paths }] of lp.demands.entries()) {
    const columns = paths.filter(mayPay);
    const column = columns[0];
    if (!column) continue;
    // A fixed booking on a full leg would leave the fractions no way round, so only those clear of one are fixed.
    const isClear = column.uses.every((row) => row >= layout.depots[0]!.firstRow || !lp.tightRows[row]);
    if (columns.length === 1 && isClear && !mayPay(rejection)) {
      fixed.push({ column, demand, units });
      for (const row of column.uses) fixedUnits[row]! += units;
      for (const row of column.yields) fixedUnits[row]! -= units;
      continue;
    }
    const options = columns.map((column) => ({ column, demand, variable: addVariable(column, true) }));
    const shares = [addVariable(rejection, false), ...options.map(({ variable }) => variable)];
    model.addConstraint(
      shares.map((variable) => [variable, 1]),
      { min: units, max: units },
    );
    open.push(...options);
  }
  for (const column of lp.sideColumns) {
    if (column.tag.spans.length === 0) addVariable(column, false, column.upper);
    else if (mayPay(column)) open.push({ column, demand: undefined, variable: addVariable(column, true) });
  }
  if (model.variableCount > MAX_VARIABLES) return undefined;
  for (const [row, { min = -Infinity, max }] of layout.rows.entries()) {
    model.addConstraint(terms[row]!, { min: min - fixedUnits[row]!, max: max - fixedUnits[row]! });
  }

  const tuning = { mip_abs_gap: gapUsd / layout.unitFfe / 4 };
  const { values } = await model.solve(effort.limitFor(0.8, MAX_WORK), { tuning });
  if (values.length === 0) return undefined;
  return [...fixed, ...open.map(({ variable, ...flow }) => ({ ...flow, units: values[variable]! }))];
}
