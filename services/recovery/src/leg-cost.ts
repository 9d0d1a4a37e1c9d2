/** The solvers' rule for the cost of a leg. The checker keeps its own, in `check-leg.ts`. */
import type { Call, Distance, RecoveryProblem, Vessel } from "./model.ts";

/** Hours closer than this are one instant, so that rounding in fractional hours decides nothing. */
export const TOLERANCE_HOURS = 1e-6;

/** Fuel, carbon and canal fee by the cheapest route, or infinity if no route makes the berth in time. */
export type LegCost = (leaveHour: number, berthHour: number) => number;

/** Looks up once what does not depend on the hours, since a solver prices each leg many times. */
export function legCost(problem: RecoveryProblem, vessel: Vessel, from: string, call: Call): LegCost {
  const routes = routesBetween(problem, vessel, from, call.port).map((row) =>
    routeCost(problem, vessel, call, row),
  );
  const queues = (problem.congestion ?? []).filter(({ port }) => port === call.port);

  return (leaveHour, berthHour) => {
    let arriveHour = berthHour;
    for (const { fromHour, toHour, waitHours } of queues) {
      if (isWithin(berthHour, fromHour, toHour)) arriveHour = Math.min(arriveHour, berthHour - waitHours);
    }
    let bestUsd = Infinity;
    for (const route of routes) bestUsd = Math.min(bestUsd, route(leaveHour, arriveHour));
    return bestUsd;
  };
}

/** False if the cost of the leg follows from its length in hours alone. */
export function dependsOnDate(problem: RecoveryProblem, vessel: Vessel, from: string, call: Call): boolean {
  const { congestion = [], passageClosures = [] } = problem;
  const mayClose = (row: Distance): boolean => passageClosures.some(({ passage }) => passage === row.passage);
  return (
    congestion.some(({ port }) => port === call.port) ||
    routesBetween(problem, vessel, from, call.port).some(mayClose)
  );
}

export const isWithin = (hour: number, fromHour: number, toHour: number): boolean =>
  hour >= fromHour - TOLERANCE_HOURS && hour < toHour - TOLERANCE_HOURS;

function routesBetween(problem: RecoveryProblem, vessel: Vessel, from: string, to: string): Distance[] {
  if (from === to) return [{ from, to, nm: 0 }];
  return problem.distances.filter(
    (row) => row.from === from && row.to === to && (row.vessel ?? vessel.id) === vessel.id,
  );
}

function usdPerTonne(problem: RecoveryProblem, call: Call, row: Distance): number {
  return (call.fuelUsdPerTonne ?? problem.fuelUsdPerTonne) + (row.carbonUsdPerTonne ?? 0);
}

function routeCost(problem: RecoveryProblem, vessel: Vessel, call: Call, row: Distance): LegCost {
  const topKnots = Math.min(vessel.maxKnots, call.maxKnots ?? Infinity);
  const tonnesPerNmAtOneKnot = vessel.tonnesPerDay / 24 / vessel.designKnots ** 3;
  const usdPerNmAtOneKnot = usdPerTonne(problem, call, row) * tonnesPerNmAtOneKnot;

  const sailUsd = (nm: number, hours: number): number => {
    if (hours < nm / topKnots - TOLERANCE_HOURS) return Infinity;
    const neededKnots = hours > 0 ? nm / hours : topKnots;
    const knots = Math.min(topKnots, Math.max(vessel.minKnots, neededKnots));
    return usdPerNmAtOneKnot * nm * knots * knots;
  };
  if (row.passage === undefined) return (leaveHour, arriveHour) => sailUsd(row.nm, arriveHour - leaveHour);

  const feeUsd = new Map(Object.entries(vessel.passageFeesUsd ?? {})).get(row.passage) ?? 0;
  const beforeNm = row.passageAtNm ?? row.nm / 2;
  const shareBefore = row.nm > 0 ? beforeNm / row.nm : 0;
  const closures = (problem.passageClosures ?? []).filter(({ passage }) => passage === row.passage);
  const isOpen = (hour: number): boolean => {
    for (const { fromHour, toHour } of closures) if (isWithin(hour, fromHour, toHour)) return false;
    return true;
  };
  const reopeningHours = closures.map(({ toHour }) => toHour).filter(isOpen);
  const closingHours = closures
    .map(({ fromHour }) => fromHour)
    .filter((hour) => isOpen(hour - 2 * TOLERANCE_HOURS));

  const passingUsd = (leaveHour: number, passHour: number, arriveHour: number): number =>
    feeUsd + sailUsd(beforeNm, passHour - leaveHour) + sailUsd(row.nm - beforeNm, arriveHour - passHour);

  return (leaveHour, arriveHour) => {
    // The cost is convex in the hour of passing, so the best is the steady one or the edge of a closure.
    const steadyHour = leaveHour + shareBefore * (arriveHour - leaveHour);
    if (isOpen(steadyHour)) return passingUsd(leaveHour, steadyHour, arriveHour);
    let bestUsd = Infinity;
    for (const hour of reopeningHours) bestUsd = Math.min(bestUsd, passingUsd(leaveHour, hour, arriveHour));
    // The closing hour itself is shut: it stands for the instant before, which needs speed in hand.
    const soonestHour = leaveHour + beforeNm / topKnots + TOLERANCE_HOURS;
    for (const hour of closingHours) {
      if (hour > soonestHour) bestUsd = Math.min(bestUsd, passingUsd(leaveHour, hour, arriveHour));
    }
    return bestUsd;
  };
}
