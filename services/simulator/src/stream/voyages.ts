import { HOURS_PER_WEEK, toEpochMs } from "../time.ts";
import type { Draft, Source } from "./draft.ts";
import type { Itinerary } from "./itinerary.ts";

/** Half a week more than six, since the horizon shrinks by a week between two publications. */
const HORIZON_HOURS = 6.5 * HOURS_PER_WEEK;

/** Publishes once a week the round trips that have come within the horizon. */
export class Voyages implements Source {
  private readonly tripsPublished = new Map<Itinerary, number>();

  constructor(
    private readonly itineraries: Itinerary[],
    private readonly startHour: number,
  ) {}

  *during(hour: number): Iterable<Draft> {
    if ((hour - this.startHour) % HOURS_PER_WEEK !== 0) return;
    for (const itinerary of this.itineraries) {
      let trip = this.tripsPublished.get(itinerary) ?? 0;
      while (trip === 0 || itinerary.roundTrip(trip - 1).at(-1)!.departHour < hour + HORIZON_HOURS) {
        yield voyage(itinerary, trip++);
      }
      this.tripsPublished.set(itinerary, trip);
    }
  }
}

function voyage(itinerary: Itinerary, trip: number): Draft {
  return {
    type: "VoyageScheduled",
    vessel: itinerary.vessel.vessel,
    voyage: String(trip + 1).padStart(3, "0"),
    service: itinerary.service.name,
    calls: itinerary.roundTrip(trip).map(({ port, arriveHour, departHour }) => ({
      port: port.port,
      arriveAt: toEpochMs(arriveHour),
      departAt: toEpochMs(departHour),
    })),
  };
}
