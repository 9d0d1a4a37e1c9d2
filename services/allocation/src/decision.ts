import {
  HOUR,
  leaseUsdPerFfe,
  moveKey,
  type NetworkState,
  portName,
  portOf,
  say,
  sumOf,
  vesselOf,
} from "@fairway/domain";
import { cents, checked, type Draft, partsInCents } from "@fairway/planning";
import type { BookingRouting, EmptyMove, Lease } from "@fairway/schemas";
import { checkAllocation } from "./check.ts";
import type { AllocationActions } from "./model.ts";
import { changedLeases, changedMoves, changedRoutings } from "./orders.ts";
import type { Cut } from "./problem.ts";

export interface Outcome {
  chosen: AllocationActions;
  standing: AllocationActions;
  /** No plan earns more. */
  boundUsd: number;
}

/** One plan gives a routing decision, a repositioning decision, both or neither. */
export function draftDecisions(
  state: NetworkState,
  cut: Cut,
  { chosen, standing, boundUsd }: Outcome,
): Draft[] {
  const { profitUsd, parts } = checked(checkAllocation(cut.problem, chosen));
  const { allocation, approval } = state.policy;
  const shared = {
    costUsd: cents(-profitUsd),
    baselineUsd: cents(-checkAllocation(cut.problem, standing).profitUsd),
    boundUsd: cents(-Math.max(boundUsd, profitUsd)),
    costPartsUsd: partsInCents({ ...parts, revenueUsd: -parts.revenueUsd }),
    // Half the cut-off is left for the terminal, whenever the decision is taken.
    decideBy: Math.round(state.now + Math.min(approval.withinHours, allocation.cutOffHours / 2) * HOUR),
  };

  const drafts: Draft[] = [];
  const bookings = changedRoutings(cut, chosen);
  if (bookings.length > 0) {
    drafts.push({
      type: "RoutingDecision",
      ...shared,
      summary: summariseRouting(state, bookings),
      spendUsd: 0,
      bookings,
    });
  }
  const moves = changedMoves(state, cut, chosen);
  const leases = changedLeases(state, cut, chosen);
  if (moves.length + leases.length > 0) {
    const summary = summariseRepositioning(state, moves, leases);
    drafts.push({
      type: "RepositioningDecision",
      ...shared,
      summary,
      spendUsd: cents(spendUsd(state, moves, leases)),
      moves,
      leases,
    });
  }
  return drafts;
}

const addedToMove = (state: NetworkState, move: EmptyMove): number =>
  move.ffe - (state.moves.get(moveKey(move.load, move.discharge))?.ffe ?? 0);

const addedToLease = (state: NetworkState, { port, at, ffe }: Lease): number =>
  ffe - (portOf(state, port).leases.get(at) ?? 0);

function spendUsd(state: NetworkState, moves: EmptyMove[], leases: Lease[]): number {
  const liftUsd = (port: string): number => portOf(state, port).spec.emptyLiftUsd;
  return Math.max(
    0,
    sumOf(moves, (move) => addedToMove(state, move) * (liftUsd(move.from) + liftUsd(move.to))) +
      sumOf(leases, (lease) => addedToLease(state, lease) * leaseUsdPerFfe(portOf(state, lease.port))),
  );
}

function summariseRouting(state: NetworkState, bookings: BookingRouting[]): string {
  const carriedFfe = sumOf(
    bookings.flatMap(({ routes }) => routes),
    (route) => route.ffe,
  );
  const refusedFfe = sumOf(bookings, (booking) => booking.refusedFfe);
  const only = bookings.length === 1 ? state.bookings.get(bookings[0]!.booking)! : undefined;
  const subject = only
    ? `booking ${only.id} from ${portName(state, only.from)} to ${portName(state, only.to)}`
    : say.count(bookings.length, "booking");
  const verdicts = [
    ...(carriedFfe > 0 ? [`carry ${say.ffe(carriedFfe)}`] : []),
    ...(refusedFfe > 0 ? [`refuse ${say.ffe(refusedFfe)}`] : []),
  ];
  return say.sentence(`${verdicts.length > 0 ? say.list(verdicts) : "free the room"} of ${subject}`);
}

function summariseRepositioning(state: NetworkState, moves: EmptyMove[], leases: Lease[]): string {
  const clauses: string[] = [];
  const [largest, ...others] = moves.toSorted((a, b) => addedToMove(state, b) - addedToMove(state, a));
  if (largest) {
    const ride = `from ${portName(state, largest.from)} to ${portName(state, largest.to)} on ${vesselOf(state, largest.vessel).spec.name}`;
    clauses.push(
      largest.ffe > 0 ? `ship ${say.ffe(largest.ffe)} of empties ${ride}` : `cancel the empties ${ride}`,
    );
  }
  if (others.length > 0) clauses.push(`change ${say.count(others.length, "other move")}`);
  if (leases.length > 0) {
    const ffe = sumOf(leases, (lease) => addedToLease(state, lease));
    const ports = say.list([...new Set(leases.map(({ port }) => portName(state, port)))], 2);
    clauses.push(
      ffe === 0
        ? `shift the leases at ${ports}`
        : `lease ${say.ffe(Math.abs(ffe))} ${ffe > 0 ? "more" : "less"} at ${ports}`,
    );
  }
  return say.sentence(say.list(clauses));
}
