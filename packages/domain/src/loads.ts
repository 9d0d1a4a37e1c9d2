import { comingCalls } from "./calls.ts";
import { bookingsOn, isSailable, ridesTaken, soundRides } from "./cargo.ts";
import type { Booking, Call, Move, NetworkState, Routing, Stretch, Vessel } from "./state.ts";
import { HOUR } from "./time.ts";

/** Which claims on a vessel's room to count. */
export interface Claims {
  ridesOf(booking: Booking): { ffe: number; rides: readonly Stretch[] }[];
  counts(move: Move): boolean;
}

export const awaitsRecovery = ({ rides }: Routing): boolean =>
  rides.some(({ load }) => load.vessel.awaitsRecovery);

/**
 * The rides for which a route holds room: all of one that is sound or may yet be saved, and else those already begun.
 * A sound first ride past its cut-off is held too, since the cargo could not be booked on it again.
 */
export function ridesHeld(state: NetworkState, booking: Booking, route: Routing): Stretch[] {
  const sound = soundRides(state, booking, route);
  if (sound === route.rides.length || awaitsRecovery(route)) return route.rides;
  const taken = ridesTaken(state, booking, route);
  const first = route.rides[0]!;
  const isPastCutOff = first.load.etd < state.now + state.policy.allocation.cutOffHours * HOUR;
  return taken.length === 0 && sound > 0 && isPastCutOff ? [first] : taken;
}

export const standingClaims = (state: NetworkState): Claims => ({
  ridesOf: (booking) =>
    booking.routes.map((route) => ({ ffe: route.ffe, rides: ridesHeld(state, booking, route) })),
  counts: () => true,
});

interface Load {
  ffe: number;
  /** The part of it in laden reefers. */
  pluggedFfe: number;
}

/** What is on board on the leg that leaves each of a vessel's coming calls. */
export class LegLoads {
  readonly #loads = new Map<Vessel, Map<Call, Load>>();

  constructor(private readonly claims: Claims) {}

  leaving(call: Call): number {
    return this.#loadsOf(call.vessel).get(call)?.ffe ?? 0;
  }

  pluggedLeaving(call: Call): number {
    return this.#loadsOf(call.vessel).get(call)?.pluggedFfe ?? 0;
  }

  /** The least free room on the legs of a ride; for reefer cargo, the least with plugs. */
  roomFor(ride: Stretch, reefer = false): number {
    const { capacityFfe, plugsFfe } = ride.load.vessel.spec;
    const plugs = reefer ? (plugsFfe ?? Infinity) : Infinity;
    return Math.min(
      capacityFfe,
      ...this.#loadsOn(ride).map(({ ffe, pluggedFfe }) => Math.min(capacityFfe - ffe, plugs - pluggedFfe)),
    );
  }

  add(ride: Stretch, ffe: number, reefer = false): void {
    for (const load of this.#loadsOn(ride)) {
      load.ffe += ffe;
      if (reefer) load.pluggedFfe += ffe;
    }
  }

  #loadsOn({ load, discharge }: Stretch): Load[] {
    const loads: Load[] = [];
    for (const [{ eta }, onBoard] of this.#loadsOf(load.vessel))
      if (load.eta <= eta && eta < discharge.eta) loads.push(onBoard);
    return loads;
  }

  #loadsOf(vessel: Vessel): Map<Call, Load> {
    const known = this.#loads.get(vessel);
    if (known) return known;
    const loads = new Map(comingCalls(vessel).map((call) => [call, { ffe: 0, pluggedFfe: 0 }]));
    this.#loads.set(vessel, loads);

    for (const booking of bookingsOn(vessel)) {
      for (const { ffe, rides } of this.claims.ridesOf(booking)) {
        for (const ride of rides) if (ride.load.vessel === vessel) this.add(ride, ffe, booking.reefer);
      }
    }
    for (const move of new Set(vessel.calls.flatMap((call) => [...call.moves]))) {
      if (isSailable(move) && this.claims.counts(move)) this.add(move, move.ffe);
    }
    return loads;
  }
}
