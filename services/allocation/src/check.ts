import type {
  AllocationActions,
  AllocationPort,
  AllocationProblem,
  Booking,
  EmptyRide,
  Lease,
  Ride,
  Route,
  Voyage,
  VoyageCall,
} from "./model.ts";

export interface AllocationCheck {
  profitUsd: number;
  /** All are positive: the profit is the revenue less the others. */
  parts: Record<
    "revenueUsd" | "liftsUsd" | "transshipUsd" | "rejectUsd" | "emptiesUsd" | "leasesUsd",
    number
  >;
  violations: string[];
}

/** A ride with its calls looked up. */
interface Passage extends Ride {
  start: VoyageCall;
  end: VoyageCall;
}

/** Sums of fractional hours or FFE that differ by less than this are equal. */
const TOLERANCE = 1e-6;

/**
 * Prices a plan and tests every rule, independently of the solver. An action that makes no sense in the
 * problem, such as a ride on an unknown voyage, is reported and then left out.
 */
export function checkAllocation(problem: AllocationProblem, plan: AllocationActions): AllocationCheck {
  const audit = new Audit(problem);
  for (const route of plan.routes) audit.carry(route);
  for (const ride of plan.empties) audit.reposition(ride);
  for (const lease of plan.leases) audit.lease(lease);
  for (const booking of problem.bookings) audit.settleBooking(booking);
  for (const voyage of problem.voyages) audit.judgeLoads(voyage);
  for (const port of problem.ports) audit.judgeStock(port);

  const { revenueUsd, ...costs } = audit.parts;
  const profitUsd = Object.values(costs).reduce((left, usd) => left - usd, revenueUsd);
  return { profitUsd, parts: audit.parts, violations: audit.violations };
}

class Audit {
  readonly parts = { revenueUsd: 0, liftsUsd: 0, transshipUsd: 0, rejectUsd: 0, emptiesUsd: 0, leasesUsd: 0 };
  readonly violations: string[] = [];
  readonly #problem: AllocationProblem;
  readonly #ports: Map<string, AllocationPort>;
  readonly #voyages: Map<string, Voyage>;
  readonly #bookings: Map<string, Booking>;
  readonly #carriedFfe = new Map<Booking, number>();
  /** By the call that the leg leaves. */
  readonly #loadsFfe: Map<string, number[]>;
  readonly #stockChanges: Map<string, { hour: number; ffe: number }[]>;

  constructor(problem: AllocationProblem) {
    this.#problem = problem;
    this.#ports = new Map(problem.ports.map((port) => [port.code, port]));
    this.#voyages = new Map(problem.voyages.map((voyage) => [voyage.id, voyage]));
    this.#bookings = new Map(problem.bookings.map((booking) => [booking.id, booking]));
    this.#loadsFfe = new Map(problem.voyages.map(({ id, calls }) => [id, calls.map(() => 0)]));
    this.#stockChanges = new Map(problem.ports.map((port) => [port.code, [...(port.stockChanges ?? [])]]));
  }

  carry({ booking: id, ffe, rides }: Route): void {
    const subject = `booking ${id}`;
    const booking = this.#bookings.get(id);
    if (!booking) return this.#report(subject, "unknown booking");
    if (rides.length === 0) return this.#report(subject, "a route has no rides");
    const passages = rides.flatMap((ride) => this.#lookUp(subject, ride) ?? []);
    if (passages.length < rides.length || !this.#isQuantity(subject, ffe)) return;

    this.#judgeItinerary(subject, booking, passages);
    for (const passage of passages) this.#load(subject, passage, ffe);
    this.#carriedFfe.set(booking, (this.#carriedFfe.get(booking) ?? 0) + ffe);
    if (!booking.boxed) this.#changeStock(booking.from, booking.readyHour, -ffe);
    this.#changeStock(booking.to, passages.at(-1)!.end.arriveHour + this.#problem.turnHours, ffe);

    this.parts.revenueUsd += ffe * booking.revenueUsdPerFfe;
    this.parts.liftsUsd += ffe * (this.#port(booking.from).liftUsd + this.#port(booking.to).liftUsd);
    for (const { start } of passages.slice(1))
      this.parts.transshipUsd += ffe * this.#port(start.port).transshipUsd;
  }

  reposition({ ffe, ...ride }: EmptyRide): void {
    const subject = `empties on ${ride.voyage}`;
    const passage = this.#lookUp(subject, ride);
    if (!passage || !this.#isQuantity(subject, ffe)) return;
    const { start, end } = passage;
    this.#load(subject, passage, ffe);
    this.#changeStock(start.port, start.departHour, -ffe);
    this.#changeStock(end.port, end.arriveHour + this.#problem.minConnectionHours, ffe);
    this.parts.emptiesUsd += ffe * (this.#port(start.port).emptyLiftUsd + this.#port(end.port).emptyLiftUsd);
  }

  lease({ port, hour, ffe }: Lease): void {
    const subject = `lease at ${port}`;
    const { firstLeaseHour = -Infinity } = this.#problem;
    if (!this.#ports.has(port)) return this.#report(subject, "unknown port");
    if (!Number.isFinite(hour)) return this.#report(subject, `${hour} is not an hour`);
    if (!this.#isQuantity(subject, ffe)) return;
    if (hour < firstLeaseHour - TOLERANCE) {
      this.#report(subject, `hour ${hour} is before leasing opens at hour ${firstLeaseHour}`);
    }
    this.#changeStock(port, hour, ffe);
    this.parts.leasesUsd += ffe * this.#port(port).leaseUsd;
  }

  settleBooking(booking: Booking): void {
    const carriedFfe = this.#carriedFfe.get(booking) ?? 0;
    if (carriedFfe > booking.ffe + TOLERANCE) {
      this.#report(`booking ${booking.id}`, `carries ${carriedFfe} FFE of ${booking.ffe} booked`);
    }
    this.parts.rejectUsd += Math.max(0, booking.ffe - carriedFfe) * booking.rejectUsdPerFfe;
  }

  judgeLoads({ id, capacityFfe, calls }: Voyage): void {
    for (const [index, loadFfe] of this.#loadsFfe.get(id)!.entries()) {
      const { port, reservedFfe = 0 } = calls[index]!;
      const roomFfe = Math.max(0, capacityFfe - reservedFfe);
      if (loadFfe <= roomFfe + TOLERANCE) continue;
      this.#report(
        `voyage ${id} call ${index} (${port})`,
        `leaves with ${loadFfe} FFE in room for ${roomFfe}`,
      );
    }
  }

  /** Reports only a port's first shortage, as the later ones may follow from it. */
  judgeStock({ code, emptyFfe }: AllocationPort): void {
    const changes = this.#stockChanges.get(code)!;
    const moment = ({ hour, ffe }: (typeof changes)[number]): number => (ffe > 0 ? hour - TOLERANCE : hour);
    let stockFfe = emptyFfe;
    for (const { hour, ffe } of changes.sort((a, b) => moment(a) - moment(b) || b.ffe - a.ffe)) {
      stockFfe += ffe;
      if (stockFfe < -TOLERANCE)
        return this.#report(`port ${code}`, `lacks ${-stockFfe} empty FFE at hour ${hour}`);
    }
  }

  #judgeItinerary(subject: string, booking: Booking, passages: Passage[]): void {
    let port = booking.from;
    let readyHour = booking.readyHour;
    for (const { voyage, start, end } of passages) {
      if (start.port !== port) this.#report(subject, `boards ${voyage} at ${start.port} but is at ${port}`);
      if (start.departHour < readyHour - TOLERANCE) {
        const departure = `${voyage} leaves ${start.port} at hour ${start.departHour}`;
        this.#report(subject, `${departure}, before the cargo is ready at hour ${readyHour}`);
      }
      port = end.port;
      readyHour = end.arriveHour + this.#problem.minConnectionHours;
    }
    const { arriveHour } = passages.at(-1)!.end;
    if (port !== booking.to) this.#report(subject, `ends at ${port}, not ${booking.to}`);
    if (arriveHour > booking.dueHour + TOLERANCE) {
      this.#report(subject, `reaches ${port} at hour ${arriveHour}, but is due at hour ${booking.dueHour}`);
    }
  }

  #load(subject: string, { voyage, board, leave, start }: Passage, ffe: number): void {
    if (start.closed) this.#report(subject, `call ${board} of ${voyage} (${start.port}) is closed`);
    const loadsFfe = this.#loadsFfe.get(voyage)!;
    for (let call = board; call < leave; call++) loadsFfe[call]! += ffe;
  }

  #lookUp(subject: string, ride: Ride): Passage | undefined {
    const calls = this.#voyages.get(ride.voyage)?.calls;
    const start = calls?.[ride.board];
    const end = calls?.[ride.leave];
    if (start && end && ride.board < ride.leave) return { ...ride, start, end };
    const badCalls = `${ride.voyage} has no ride from call ${ride.board} to call ${ride.leave}`;
    this.#report(subject, calls ? badCalls : `unknown voyage ${ride.voyage}`);
    return undefined;
  }

  #isQuantity(subject: string, ffe: number): boolean {
    const { unitFfe = 1 } = this.#problem;
    const isQuantity = ffe >= 0 && Math.abs(ffe - unitFfe * Math.round(ffe / unitFfe)) < TOLERANCE;
    if (!isQuantity) this.#report(subject, `${ffe} FFE is not a count of units of ${unitFfe}`);
    return isQuantity;
  }

  #changeStock(port: string, hour: number, ffe: number): void {
    this.#stockChanges.get(port)!.push({ hour, ffe });
  }

  #port(code: string): AllocationPort {
    return this.#ports.get(code)!;
  }

  #report(subject: string, fault: string): void {
    this.violations.push(`${subject}: ${fault}`);
  }
}
