import { comingCalls } from "./calls.ts";
import { bookingsOn, isSailable, ridesTaken, soundRides } from "./cargo.ts";
import type { Booking, Call, Move, NetworkState, Routing, Stretch, Vessel } from "./state.ts";

/** Which claims on a vessel's room to count. */
export interface Claims {
  ridesOf(booking: Booking): { ffe: number; rides: readonly Stretch[] }[];
  counts(move: Move): boolean;
}

/** The rides for which a route holds room: all of a sound one, and of a broken one those already begun. */
export const ridesHeld = (state: NetworkState, booking: Booking, route: Routing): Stretch[] =>
  soundRides(state, booking, route) === route.rides.length ? route.rides : ridesTaken(state, booking, route);

export const standingClaims = (state: NetworkState): Claims => ({
  ridesOf: (booking) =>
    booking.routes.map((route) => ({ ffe: route.ffe, rides: ridesHeld(state, booking, route) })),
  counts: () => true,
});

/** The FFE on board on the leg that leaves each of a vessel's coming calls. */
export class LegLoads {
  readonly #ffe = new Map<Vessel, Map<Call, number>>();

  constructor(private readonly claims: Claims) {}

  leaving(call: Call): number {
    return this.#loadsOf(call.vessel).get(call) ?? 0;
  }

  /** The least free room on the legs of a ride. */
  roomFor(ride: Stretch): number {
    const { capacityFfe } = ride.load.vessel.spec;
    return Math.min(capacityFfe, ...this.#legsOf(ride).map((call) => capacityFfe - this.leaving(call)));
  }

  add(ride: Stretch, ffe: number): void {
    const loads = this.#loadsOf(ride.load.vessel);
    for (const call of this.#legsOf(ride)) loads.set(call, loads.get(call)! + ffe);
  }

  #legsOf({ load, discharge }: Stretch): Call[] {
    return [...this.#loadsOf(load.vessel).keys()].filter(
      (call) => load.eta <= call.eta && call.eta < discharge.eta,
    );
  }

  #loadsOf(vessel: Vessel): Map<Call, number> {
    const known = this.#ffe.get(vessel);
    if (known) return known;
    const loads = new Map(comingCalls(vessel).map((call) => [call, 0]));
    this.#ffe.set(vessel, loads);

    for (const { ffe, rides } of [...bookingsOn(vessel)].flatMap((booking) => this.claims.ridesOf(booking))) {
      for (const ride of rides) if (ride.load.vessel === vessel) this.add(ride, ffe);
    }
    for (const move of new Set(vessel.calls.flatMap((call) => [...call.moves]))) {
      if (isSailable(move) && this.claims.counts(move)) this.add(move, move.ffe);
    }
    return loads;
  }
}
