import { type Booking, type NetworkState, portOf } from "./state.ts";

/** The country that keeps a port's coastal trade for its own flag, if it does. */
export const cabotageOf = (state: NetworkState, port: string): string | undefined =>
  portOf(state, port).spec.cabotage ? port.slice(0, 2) : undefined;

export interface CargoLimits {
  reefer: boolean;
  maxTransships: number;
  /** The only flag under which it may sail, since it goes from one port of that country to another. */
  flag: string | undefined;
}

/** What binds a booking's route, or the rest of it after some rides. Cargo that is stranded may always take one more. */
export function limitsOf(state: NetworkState, booking: Booking, ridesTaken = 0): CargoLimits {
  const country = cabotageOf(state, booking.from);
  return {
    reefer: booking.reefer,
    maxTransships: Math.max(0, (booking.maxTransships ?? state.policy.allocation.maxTransships) - ridesTaken),
    flag: country === cabotageOf(state, booking.to) ? country : undefined,
  };
}
