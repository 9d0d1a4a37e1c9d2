import type { AllocationPort, AllocationProblem, Booking, Ride, Route, Voyage } from "./model.ts";

export function port(code: string, changes: Partial<AllocationPort> = {}): AllocationPort {
  return { code, liftUsd: 100, transshipUsd: 50, emptyLiftUsd: 20, leaseUsd: 300, emptyFfe: 0, ...changes };
}

/** Each stop is a port and the hour of arrival there. A stay takes ten hours. */
export function voyage(id: string, capacityFfe: number, ...stops: [string, number][]): Voyage {
  const calls = stops.map(([code, hour]) => ({ port: code, arriveHour: hour, departHour: hour + 10 }));
  return { id, capacityFfe, calls };
}

export function booking(changes: Partial<Booking> = {}): Booking {
  const terms = { revenueUsdPerFfe: 1000, rejectUsdPerFfe: 200 };
  return { id: "X", from: "A", to: "C", readyHour: 10, dueHour: 200, ffe: 6, ...terms, ...changes };
}

/** Six FFE go from A to C by way of B. They are ready, connect and arrive with no hour to spare. */
export function relay(change: (problem: AllocationProblem) => unknown = () => {}): AllocationProblem {
  const problem = {
    minConnectionHours: 24,
    turnHours: 48,
    ports: [port("A", { emptyFfe: 6 }), port("B"), port("C")],
    voyages: [voyage("main", 10, ["A", 0], ["B", 100]), voyage("feeder", 10, ["B", 114], ["C", 200])],
    bookings: [booking()],
  };
  change(problem);
  return problem;
}

export const ride = (id: string, board = 0, leave = 1): Ride => ({ voyage: id, board, leave });

export const relayed = (ffe: number): Route => ({ booking: "X", ffe, rides: [ride("main"), ride("feeder")] });
