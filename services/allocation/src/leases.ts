import { TOLERANCE_HOURS } from "./legs.ts";
import type { AllocationProblem, EmptyRide, Lease, Route } from "./model.ts";

interface StockChange {
  hour: number;
  ffe: number;
}

const TOLERANCE_FFE = 1e-9;

/**
 * The smallest and latest leases that keep every stock at zero or above, by port and then by hour.
 * A shortage before `firstLeaseHour` gets its lease all the same, which the checker refuses: no lease
 * can save such a plan. Actions on bookings or calls that the problem lacks are passed over.
 */
export function leasesNeeded(problem: AllocationProblem, routes: Route[], empties: EmptyRide[]): Lease[] {
  const changesByPort = stockChanges(problem, routes, empties);
  const leases: Lease[] = [];
  for (const { code, emptyFfe } of problem.ports) {
    const changes = changesByPort.get(code)!.sort((a, b) => a.hour - b.hour || b.ffe - a.ffe);
    let stockFfe = emptyFfe;
    for (const [index, { hour, ffe }] of changes.entries()) {
      stockFfe += ffe;
      if (stockFfe > -TOLERANCE_FFE || changes[index + 1]?.hour === hour) continue;
      leases.push({ port: code, hour, ffe: -stockFfe });
      stockFfe = 0;
    }
  }
  return leases;
}

function stockChanges(
  problem: AllocationProblem,
  routes: Route[],
  empties: EmptyRide[],
): Map<string, StockChange[]> {
  const bookings = new Map(problem.bookings.map((booking) => [booking.id, booking]));
  const calls = new Map(problem.voyages.map((voyage) => [voyage.id, voyage.calls]));
  const changes = new Map<string, StockChange[]>(problem.ports.map((port) => [port.code, []]));
  const record = (port: string, hour: number, ffe: number): void => {
    // What comes in counts before what goes out at the same moment.
    changes.get(port)?.push({ hour: ffe > 0 ? hour - TOLERANCE_HOURS : hour, ffe });
  };

  for (const port of problem.ports) {
    for (const { hour, ffe } of port.stockChanges ?? []) record(port.code, hour, ffe);
  }
  for (const { booking: id, rides, ffe } of routes) {
    const booking = bookings.get(id);
    const lastRide = rides.at(-1);
    const delivery = lastRide && calls.get(lastRide.voyage)?.[lastRide.leave];
    if (!booking || !delivery) continue;
    if (!booking.boxed) record(booking.from, booking.readyHour, -ffe);
    record(booking.to, delivery.arriveHour + problem.turnHours, ffe);
  }
  for (const { voyage, board, leave, ffe } of empties) {
    const start = calls.get(voyage)?.[board];
    const end = calls.get(voyage)?.[leave];
    if (!start || !end) continue;
    record(start.port, start.departHour, -ffe);
    record(end.port, end.arriveHour + problem.minConnectionHours, ffe);
  }
  return changes;
}
