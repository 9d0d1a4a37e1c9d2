/** A problem in the solver's terms: ships, and the shipments and quays in which they meet. */
import type { RecoveryPlan, RecoveryProblem } from "../model.ts";
import type { Meter } from "./meter.ts";
import { Quay } from "./quay.ts";
import { sailingOrder, Ship, type Voyage } from "./ship.ts";
import { shipmentsOf, shipmentUsd, type Shipment } from "./shipment.ts";
import { VoyageSearch } from "./voyage-search.ts";

export class Fleet {
  readonly ships: Ship[];
  readonly shipments: Shipment[];
  readonly quays: Quay[];
  /** By ship. */
  readonly searches: VoyageSearch[];

  constructor(
    readonly problem: RecoveryProblem,
    readonly meter: Meter,
  ) {
    this.ships = problem.vessels.map((vessel, index) => new Ship(problem, vessel, index, meter));
    this.shipments = shipmentsOf(problem, this.ships);
    this.quays = problem.berthLimits
      .map((limit) => new Quay(limit, this.ships))
      .filter(({ visits, berths, rowCount }) => visits.length > berths && rowCount > 0);
    this.searches = this.ships.map((ship) => new VoyageSearch(ship));
  }

  /** Infinite if the plan overfills a port. */
  costUsd(plan: Voyage[]): number {
    for (const quay of this.quays) {
      const excess = new Float64Array(quay.rowCount);
      quay.writeExcess(plan, excess);
      if (excess.some((stays) => stays > 0)) return Infinity;
    }
    let usd = 0;
    for (const { sailingUsd } of plan) usd += sailingUsd;
    for (const shipment of this.shipments) usd += shipmentUsd(shipment, plan);
    this.meter.steps += 10 * this.shipments.length;
    return usd;
  }

  timetable(plan: Voyage[]): RecoveryPlan["vessels"] {
    return this.ships.map(({ vessel, berthHours, index }) => {
      const { roles, slots } = plan[index]!;
      const calls = sailingOrder(roles).map((call) => ({
        id: vessel.calls[call]!.id,
        berthHour: berthHours[call]![slots[call]!]!,
      }));
      return { id: vessel.id, calls };
    });
  }
}
