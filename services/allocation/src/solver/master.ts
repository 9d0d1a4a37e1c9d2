import { PathMaster, type SideColumn } from "@fairway/routing";
import type { Depot } from "./depot.ts";
import type { Effort } from "./effort.ts";
import type { Layout, Movement } from "./layout.ts";

/** The columns that keep a depot's balance in one period. */
export interface PeriodColumns {
  /** What it leaves to the next, in tiers of rising cost. The last has no upper bound. */
  tiers: SideColumn<Movement>[];
  lease?: SideColumn<Movement>;
}

/** On a crowded network most new routes want the same room, and a search costs far less than their pivots. */
const NEW_PATHS = 1000;
const NO_MOVEMENT: Movement = { spans: [] };

/** The restricted path model, which starts from rejecting everything and leasing what that needs. */
export class Master {
  readonly layout: Layout;
  readonly lp: PathMaster<Movement>;
  readonly periodColumns = new Map<Depot, PeriodColumns[]>();
  /** What the depots would cost if they were always empty. The tiers earn it back. */
  #fixedCost = 0;
  #hasSolved = false;

  constructor(layout: Layout) {
    this.layout = layout;
    this.lp = new PathMaster(layout.rows, layout.demands);
    for (const depot of layout.depots) this.#keepStock(depot);
    for (const [index, order] of layout.orders.entries()) {
      const span = layout.spanOf(order);
      const column = span && layout.emptiesColumn(span, order.reefer);
      if (column) this.lp.addPath(layout.problem.bookings.length + index, column);
    }
  }

  get profitUsd(): number {
    return -(this.lp.cost + this.#fixedCost) * this.layout.unitFfe;
  }

  /** Returns whether it reached the optimum before that share of the effort was spent. */
  async solve(effort: Effort, share: number): Promise<boolean> {
    if (!effort.isWithin(share)) return false;
    const { rows, demands } = this.layout;
    const microsPerIteration = 20 + rows.length / 25;
    const newPaths = this.#hasSolved ? NEW_PATHS : Infinity;
    const before = this.lp.iterations;
    const status = await this.lp.solve({ ...effort.allowance(share, microsPerIteration), newPaths });
    this.#hasSolved = true;
    effort.charge(
      2000 + 8 * rows.length + 3 * demands.length + (this.lp.iterations - before) * microsPerIteration,
    );
    return status === "optimal";
  }

  #keepStock(depot: Depot): void {
    const { periods, firstRow, firstLeasePeriod, safetyUnits, leaseUsd } = depot;
    // A safety level between two whole numbers gets a tier for the unit that crosses it.
    const levels = [...new Set([0, Math.floor(safetyUnits), Math.ceil(safetyUnits)])];
    const columns = periods.map((period, index): PeriodColumns => {
      const row = firstRow + index;
      const yields = index + 1 < periods.length ? [row + 1] : [];
      const tiers = (period.paidDays > 0 ? levels : [0]).map((level, tier, all) => {
        const column = { cost: depot.nextUnitUsd(period, level), uses: [row], yields, tag: NO_MOVEMENT };
        return this.lp.addColumn(column, (all[tier + 1] ?? Infinity) - level);
      });
      this.#fixedCost += depot.holdingUsd(period, 0);
      // Where holding a box is free, one early lease stands for all.
      const mayLease = depot.isTimed ? index >= firstLeasePeriod : index === firstLeasePeriod;
      const lease = { cost: leaseUsd, uses: [], yields: [row], tag: NO_MOVEMENT };
      return { tiers, lease: mayLease ? this.lp.addColumn(lease) : undefined };
    });
    this.periodColumns.set(depot, columns);
    this.lp.tightRows.fill(1, firstRow, firstRow + periods.length);

    let stockUnits = 0;
    for (const [index, { tiers, lease }] of columns.entries()) {
      stockUnits += periods[index]!.fixedUnits;
      if (stockUnits < 0 && lease) lease.basic = true;
      else fillTiers(tiers, stockUnits);
      stockUnits = Math.max(0, stockUnits);
    }
  }
}

/** Fills the tiers in order, and makes the one that holds the last box basic. */
export function fillTiers(tiers: SideColumn<Movement>[], stockUnits: number): void {
  let leftUnits = stockUnits;
  for (const tier of tiers) {
    tier.units = Math.min(tier.upper, leftUnits);
    tier.basic = leftUnits <= tier.upper;
    if (tier.basic) return;
    leftUnits -= tier.units;
  }
}
