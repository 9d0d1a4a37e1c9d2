import { checkAllocation } from "./check.ts";
import { leasesNeeded } from "./leases.ts";
import type { AllocationActions, AllocationProblem, EmptyRide, Lease } from "./model.ts";

/** What happens without a new plan: the empties sail as ordered where they still fit, and leases fill the gaps. */
export function standingPlan(problem: AllocationProblem): AllocationActions {
  const ordered = problem.orderedEmpties ?? [];
  const withLeases = (empties: EmptyRide[]): AllocationActions => ({
    routes: [],
    empties,
    leases: leasesNeeded(problem, [], empties),
  });
  if (checkAllocation(problem, withLeases(ordered)).violations.length === 0) return withLeases(ordered);

  const roomFfe = new Map(
    problem.voyages.map(({ id, capacityFfe, calls }) => [
      id,
      calls.map(({ reservedFfe = 0 }) => capacityFfe - reservedFfe),
    ]),
  );
  const fitting = ordered.map((ride) => {
    const room = roomFfe.get(ride.voyage)!;
    const ffe = Math.min(ride.ffe, ...room.slice(ride.board, ride.leave));
    for (let leg = ride.board; leg < ride.leave; leg++) room[leg]! -= ffe;
    return { ...ride, ffe };
  });
  return withLeases(fitting.filter(({ ffe }) => ffe > 0));
}

/**
 * The part of a plan that is ordered. Empties do move for forecast demand, but it gets no routes, and nothing is
 * leased for it: there is time for that when it is booked. Leases for before `firmHours` are all kept.
 */
export function firmPart(
  problem: AllocationProblem,
  plan: AllocationActions,
  firmHours: number,
): AllocationActions {
  const forecast = new Set(problem.bookings.filter((booking) => booking.forecast).map(({ id }) => id));
  const routes = plan.routes.filter(({ booking }) => !forecast.has(booking));
  if (routes.length === plan.routes.length) return plan;

  const soon = plan.leases.filter(({ hour }) => hour < firmHours);
  const withSoon = <Stock extends { stockChanges?: { hour: number; ffe: number }[] }>(
    stock: Stock,
    isIn: (lease: Lease) => boolean,
  ): Stock => ({
    ...stock,
    stockChanges: [
      ...(stock.stockChanges ?? []),
      ...soon.filter(isIn).map(({ hour, ffe }) => ({ hour, ffe })),
    ],
  });
  const ports = problem.ports.map((port) => ({
    ...withSoon(port, (lease) => lease.port === port.code && !lease.reefer),
    ...(port.reefers && {
      reefers: withSoon(port.reefers, (lease) => lease.port === port.code && !!lease.reefer),
    }),
  }));
  return {
    routes,
    empties: plan.empties,
    leases: [...soon, ...leasesNeeded({ ...problem, ports }, routes, plan.empties)],
  };
}
