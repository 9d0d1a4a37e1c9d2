import type { Depot } from "./depot.ts";

export interface Leasing {
  /** By period: the units leased up to and in it. */
  leasedUnits: number[];
  /** Leases, storage and safety, for each FFE of a unit. Infinity if the stock runs out before leasing opens. */
  costUsd: number;
}

/**
 * The cheapest leases for a depot, given by row what the plan takes from it less what it returns. The running
 * total of leases never falls and each period's cost is convex in it, so one sweep finds the period from which
 * the total exceeds a given level, and bisection on the level does the rest.
 */
export function cheapestLeasing(depot: Depot, takenUnits: Float64Array): Leasing {
  const { periods, firstRow, firstLeasePeriod, leaseUsd, safetyUnits } = depot;
  let running = 0;
  const unleased = periods.map(
    ({ fixedUnits }, index) => (running += fixedUnits - takenUnits[firstRow + index]!),
  );
  const leasedUnits = periods.map(() => 0);

  const settle = (from: number, to: number, least: number, most: number): void => {
    if (from >= to) return;
    if (least === most) return void leasedUnits.fill(least, from, to);
    const level = Math.floor((least + most) / 2);
    let split = to;
    let extraUsd = to === periods.length ? leaseUsd : 0;
    for (let index = to - 1; index >= from; index--) {
      const stockUnits = unleased[index]! + level;
      extraUsd += depot.nextUnitUsd(periods[index]!, stockUnits);
      if (extraUsd >= 0 && stockUnits > -0.5) continue;
      split = index;
      extraUsd = 0;
    }
    settle(from, split, least, level);
    settle(split, to, level + 1, most);
  };
  const lowest = unleased.reduce((low, units) => Math.min(low, units));
  settle(firstLeasePeriod, periods.length, 0, Math.max(0, Math.ceil(safetyUnits - lowest - 1e-9)));

  let costUsd = leasedUnits.at(-1)! * leaseUsd;
  for (const [index, period] of periods.entries()) {
    const stockUnits = unleased[index]! + leasedUnits[index]!;
    costUsd += stockUnits < -0.5 ? Infinity : depot.holdingUsd(period, stockUnits);
  }
  return { leasedUnits, costUsd };
}
