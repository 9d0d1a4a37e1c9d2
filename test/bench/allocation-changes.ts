/** The changes after which the allocation benchmark solves a problem again. */
import type { AllocationProblem } from "../../services/allocation/src/model.ts";

const DELAY_HOURS = 48;

/** Of every hundredth booking, by turns: cancelled, doubled in size, or joined by a new one a day later. */
function changeBookings(problem: AllocationProblem): AllocationProblem {
  const bookings = problem.bookings.flatMap((booking, index) => {
    if (index % 100 !== 0) return [booking];
    const { id, ffe, readyHour, dueHour } = booking;
    const added = { ...booking, id: `${id} again`, readyHour: readyHour + 24, dueHour: dueHour + 24 };
    return [[], [{ ...booking, ffe: 2 * ffe }], [booking, added]][(index / 100) % 3]!;
  });
  return { ...problem, bookings };
}

/** The first of the largest vessels makes every call two days late. */
function delayVessel(problem: AllocationProblem): AllocationProblem {
  const largest = problem.voyages.reduce((a, b) => (b.capacityFfe > a.capacityFfe ? b : a));
  const calls = largest.calls.map((call) => ({
    ...call,
    arriveHour: call.arriveHour + DELAY_HOURS,
    departHour: call.departHour + DELAY_HOURS,
  }));
  return {
    ...problem,
    voyages: problem.voyages.map((voyage) => (voyage === largest ? { ...voyage, calls } : voyage)),
  };
}

export const CHANGES = { bookings: changeBookings, delay: delayVessel };
