import { DAY, HOUR, hoursBetween, type NetworkState, tradeKey, wantedFfe } from "@fairway/domain";
import type { Booking } from "./model.ts";

const WEEK = 7 * DAY;

/** The demand that is expected and not yet booked, as one booking for each trade and week. Turning it away costs nothing. */
export function forecastBookings(state: NetworkState, until: number): Booking[] {
  const { forecastLeadDays, forecastWeeks, maxTransships } = state.policy.allocation;
  if (state.forecasts.size === 0) return [];
  const bookedFfe = new Map<string, number>();
  for (const booking of state.bookings.values()) {
    const key = `${tradeKey(booking)} ${Math.floor(booking.readyAt / WEEK)}`;
    bookedFfe.set(key, wantedFfe(booking) + (bookedFfe.get(key) ?? 0));
  }

  const firstWeek = Math.ceil((state.now + forecastLeadDays * DAY) / WEEK);
  const weeks = Array.from({ length: forecastWeeks }, (_, ahead) => firstWeek + ahead);
  return [...state.forecasts].flatMap(
    ([trade, { from, to, reefer, ffePerWeek, revenueUsdPerFfe, dueHours }]) =>
      weeks.flatMap((week): Booking[] => {
        const key = `${trade} ${week}`;
        const ffe = Math.floor(2 * (ffePerWeek - (bookedFfe.get(key) ?? 0))) / 2;
        const readyAt = (week + 0.5) * WEEK;
        if (ffe <= 0 || readyAt >= until) return [];
        const dueHour = hoursBetween(state.now, Math.min(until, readyAt + (dueHours ?? Infinity) * HOUR));
        const terms = {
          from,
          to,
          ffe,
          revenueUsdPerFfe,
          rejectUsdPerFfe: 0,
          maxTransships,
          ...(reefer && { reefer }),
        };
        // Real parts' ids end in a number, so these cannot clash with them.
        return [
          {
            id: `${key} forecast`,
            ...terms,
            readyHour: hoursBetween(state.now, readyAt),
            dueHour,
            forecast: true,
          },
        ];
      }),
  );
}
