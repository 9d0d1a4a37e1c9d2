import {
  type Call,
  comingCalls,
  DAY,
  HOUR,
  hoursBetween,
  isSailable,
  leaseSource,
  leaseUsdPerFfe,
  LegLoads,
  type Move,
  moveSources,
  type NetworkState,
  type Port,
  standingClaims,
  sumOf,
  uncountedFlows,
} from "@fairway/domain";
import { Sailings } from "@fairway/routing";
import type { AllocationPort, AllocationProblem, Booking, Voyage } from "./model.ts";
import { type OpenBooking, openBookings, type OpenPart } from "./open-cargo.ts";

/** A problem, with what its ids and indices stand for. */
export interface Cut {
  problem: AllocationProblem;
  calls: Map<string, Call[]>;
  open: OpenBooking[];
  partIds: Map<OpenPart, string>;
  /** The standing moves that the plan may change. */
  movable: Move[];
  /** Orders for before this time stay as they are. */
  cutOffAt: number;
}

/** What is still open: unrouted cargo, and empties not yet past their cut-off. Hours count from now. */
export function cutProblem(state: NetworkState): Cut {
  const { now, policy } = state;
  const until = now + policy.allocation.horizonDays * DAY;
  const cutOffAt = now + policy.allocation.cutOffHours * HOUR;
  const movable = [...state.moves.values()].filter((move) =>
    isSailable(move) ? move.load.etd >= cutOffAt && move.discharge.eta <= until : true,
  );
  const calls = new Map(
    [...state.vessels.values()]
      .map((vessel) => [vessel.id, comingCalls(vessel).filter((call) => call.eta <= until)] as const)
      .filter(([, coming]) => coming.length > 1),
  );
  const voyages = cutVoyages(state, calls, new Set(movable), cutOffAt);

  const open = openBookings(state);
  const partIds = new Map(
    open.flatMap(({ booking, parts }) =>
      parts.map((part, index) => [part, `${booking.id} ${index}`] as const),
    ),
  );
  const movableSources = new Set(movable.flatMap(moveSources));
  const problem: AllocationProblem = {
    minConnectionHours: policy.minConnectionHours,
    turnHours: policy.turnHours,
    unitFfe: 0.5,
    firstLeaseHour: 0,
    ports: [...state.ports.values()].map((port) => cutPort(state, port, movableSources, cutOffAt)),
    voyages,
    bookings: cutBookings(state, open, partIds, voyages),
  };
  return { problem, calls, open, partIds, movable, cutOffAt };
}

function cutVoyages(
  state: NetworkState,
  calls: Map<string, Call[]>,
  movable: Set<Move>,
  cutOffAt: number,
): Voyage[] {
  const loads = new LegLoads({ ...standingClaims(state), counts: (move) => !movable.has(move) });
  const doubtful = callsProposedForOmission(state);
  return [...calls].map(([id, coming]) => {
    const { capacityFfe } = coming[0]!.vessel.spec;
    return {
      id,
      capacityFfe,
      calls: coming.map((call) => ({
        port: call.port,
        arriveHour: hoursBetween(state.now, call.eta),
        departHour: hoursBetween(state.now, call.etd),
        reservedFfe: Math.min(capacityFfe, loads.leaving(call)),
        ...((call.etd < cutOffAt || doubtful.has(call.id)) && { closed: true as const }),
      })),
    };
  });
}

/** New cargo there would void the recovery that a person is looking at. */
const callsProposedForOmission = (state: NetworkState): Set<string> =>
  new Set(
    [...state.waitingPlans.values()]
      .flatMap((plan) => plan.decisions)
      .flatMap((decision) => (decision.type === "RecoveryDecision" ? decision.actions : []))
      .filter(({ kind }) => kind === "omit")
      .map(({ call }) => call),
  );

function cutPort(
  state: NetworkState,
  port: Port,
  movableSources: Set<string>,
  cutOffAt: number,
): AllocationPort {
  const { now } = state;
  const fixed = uncountedFlows(port)
    .filter(
      ([source, { at }]) => !movableSources.has(source) && !(source === leaseSource(at) && at >= cutOffAt),
    )
    .map(([, flow]) => flow);
  const stockFfe = port.empties.value + sumOf(fixed, ({ at, ffe }) => (at <= now ? ffe : 0));
  const ahead = fixed
    .filter(({ at }) => at > now)
    .map(({ at, ffe }) => ({ hour: hoursBetween(now, at), ffe }));
  return {
    code: port.spec.port,
    liftUsd: port.spec.liftUsd,
    transshipUsd: port.spec.transshipUsd,
    emptyLiftUsd: port.spec.emptyLiftUsd,
    leaseUsd: leaseUsdPerFfe(port),
    emptyFfe: Math.max(0, stockFfe),
    // A stock that is already short must be made good at once.
    stockChanges: stockFfe < 0 ? [{ hour: 0, ffe: stockFfe }, ...ahead] : ahead,
  };
}

function cutBookings(
  state: NetworkState,
  open: OpenBooking[],
  partIds: Map<OpenPart, string>,
  voyages: Voyage[],
): Booking[] {
  const { allocation, minConnectionHours } = state.policy;
  const stops = voyages.map(({ capacityFfe, calls }) =>
    calls.map(({ port, arriveHour, departHour, reservedFfe = 0, closed }) => ({
      port,
      arriveAt: arriveHour,
      departAt: departHour,
      roomFfe: capacityFfe - reservedFfe,
      closed,
    })),
  );
  const sailings = new Sailings(stops, minConnectionHours, () => 0);

  return open.flatMap(({ booking, parts }) =>
    parts.map((part): Booking => {
      const readyHour = Math.max(0, hoursBetween(state.now, part.readyAt));
      // The model does not mind how long cargo takes, so cargo without a due time that it can keep is given one.
      const soonEnoughHour = (): number => {
        const fastest = sailings.cheapest({
          start: { port: part.from, readyAt: readyHour },
          to: booking.to,
          usdPerTime: 1,
        });
        return (fastest?.arriveAt ?? readyHour) + allocation.spareDays * 24;
      };
      return {
        id: partIds.get(part)!,
        from: part.from,
        to: booking.to,
        readyHour,
        dueHour:
          part.promised || booking.dueAt === null ? soonEnoughHour() : hoursBetween(state.now, booking.dueAt),
        ffe: part.ffe,
        revenueUsdPerFfe: booking.revenueUsdPerFfe,
        rejectUsdPerFfe: part.promised ? allocation.breakPromiseUsdPerFfe : allocation.rejectUsdPerFfe,
        ...(part.promised && { boxed: true }),
      };
    }),
  );
}
