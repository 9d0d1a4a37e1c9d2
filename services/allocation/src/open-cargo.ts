import {
  awaitsRecovery,
  type Booking,
  HOUR,
  isIntact,
  type NetworkState,
  ridesTaken,
  routedFfe,
  type Routing,
  type Stretch,
  wantedFfe,
} from "@fairway/domain";

/** A part of a booking that needs a route. */
export interface OpenPart {
  ffe: number;
  from: string;
  readyAt: number;
  /** The rides that bring it to `from`. */
  taken: Stretch[];
  /** It was confirmed, and its route has broken. */
  promised: boolean;
}

export interface OpenBooking {
  booking: Booking;
  /** The routes that stay. */
  kept: Routing[];
  parts: OpenPart[];
}

/** The bookings that need an answer. A confirmed route that can still be sailed is never reopened. */
export function openBookings(state: NetworkState): OpenBooking[] {
  return [...state.bookings.values()]
    .map((booking) => openBooking(state, booking))
    .filter(
      ({ booking, kept, parts }) =>
        !booking.answered || parts.length > 0 || kept.some((route) => !booking.routes.includes(route)),
    );
}

export function openBooking(state: NetworkState, booking: Booking): OpenBooking {
  const kept: Routing[] = [];
  const parts: OpenPart[] = [];
  const atOrigin = { from: booking.from, readyAt: booking.readyAt, taken: [] };
  for (const route of booking.routes) {
    if (isIntact(state, booking, route) || awaitsRecovery(route)) {
      kept.push(route);
      continue;
    }
    const { ffe } = route;
    const taken = ridesTaken(state, booking, route);
    const landing = taken.at(-1)?.discharge;
    if (!landing) parts.push({ ffe, ...atOrigin, promised: true });
    else if (landing.port === booking.to) kept.push({ ffe, rides: taken });
    else
      parts.push({
        ffe,
        from: landing.port,
        readyAt: landing.eta + state.policy.minConnectionHours * HOUR,
        taken,
        promised: true,
      });
  }

  const unroutedFfe = wantedFfe(booking) - routedFfe(booking);
  const isWaiting = !booking.answered || state.now < booking.readyAt;
  if (unroutedFfe > 0 && isWaiting) parts.push({ ffe: unroutedFfe, ...atOrigin, promised: false });
  return { booking, kept, parts };
}
