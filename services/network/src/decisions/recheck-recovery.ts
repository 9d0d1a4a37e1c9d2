import {
  type Call,
  comingCalls,
  hoursBetween,
  isPastOrdering,
  LegLoads,
  type NetworkState,
  portName,
  portOf,
  resolveRides,
  say,
  standingClaims,
  vesselOf,
} from "@fairway/domain";
import type { RecoveredCall, RecoveredVessel, RecoveryDecision } from "@fairway/schemas";

export function* staleRecovery(
  state: NetworkState,
  decision: RecoveryDecision,
): Generator<string, void, void> {
  for (const recovered of decision.vessels) yield* staleVessel(state, recovered, decision.asOf);
  yield* staleOnwardRoutes(state, decision);
}

function* staleVessel(
  state: NetworkState,
  recovered: RecoveredVessel,
  asOf: number,
): Generator<string, void, void> {
  const vessel = vesselOf(state, recovered.vessel);
  const { name } = vessel.spec;
  if ((vessel.speedLimit?.seq ?? 0) > asOf) yield `the top speed of ${name} has changed`;

  const coming = comingCalls(vessel).filter((call) => call.arrivedAt === null);
  const places = recovered.calls.map((entry) => coming.findIndex((call) => call.id === entry.call));
  if (places.includes(-1) || Math.max(...places) - Math.min(...places) >= places.length) {
    return yield `the calls of ${name} have changed`;
  }
  for (const [index, entry] of recovered.calls.entries())
    yield* staleCall(state, coming[places[index]!]!, entry, asOf);
}

function* staleCall(
  state: NetworkState,
  call: Call,
  entry: RecoveredCall,
  asOf: number,
): Generator<string, void, void> {
  const vessel = call.vessel.spec.name;
  const port = portName(state, call.port);
  if (call.plannedArriveAt !== entry.plannedArriveAt)
    yield `the timetable of ${vessel} at ${port} has changed`;
  if (Math.abs(hoursBetween(entry.expectedArriveAt, call.eta)) >= state.policy.alerts.stepHours) {
    yield `${vessel} is now expected at ${port} on ${say.time(call.eta)}`;
  }
  if (entry.omitted) {
    if (call.stems.length > 0 && isPastOrdering(state, call))
      yield `fuel has been ordered for ${vessel} at ${port}`;
    if ([...call.bookings].some((booking) => booking.changedSeq > asOf))
      yield `the cargo of ${vessel} at ${port} has changed`;
    return;
  }

  const meets = (from: number, until: number) => (window: { seq: number; from: number; until: number }) =>
    window.seq > asOf && window.from <= until && window.until > from;
  if (portOf(state, call.port).disruptions.some(meets(entry.arriveAt, entry.departAt)))
    yield `${port} is now disrupted`;
  if ((call.notBefore ?? 0) > entry.arriveAt) yield `${vessel} cannot berth at ${port} so early`;
  const { passage, passageAt } = entry;
  if (
    passage &&
    passageAt !== null &&
    state.passageClosures.get(passage)?.some(meets(passageAt, passageAt))
  ) {
    yield `${say.passage(passage)} is now closed`;
  }
}

function* staleOnwardRoutes(
  state: NetworkState,
  { stranded, asOf }: RecoveryDecision,
): Generator<string, void, void> {
  const loads = new LegLoads(standingClaims(state));
  const onward = [];
  for (const { booking: id, ffe, rides, formerRides } of stranded) {
    const booking = state.bookings.get(id);
    const stretches = booking && resolveRides(state, booking, rides);
    const former = booking && resolveRides(state, booking, formerRides);
    if (!stretches || !former || booking.changedSeq > asOf) return yield `booking ${id} has changed`;
    for (const ride of former) loads.add(ride, -ffe, booking.reefer);
    for (const ride of stretches) loads.add(ride, ffe, booking.reefer);
    onward.push(...stretches.map((ride) => ({ ...ride, reefer: booking.reefer })));
  }
  // The planner found room, so only cargo that has been routed since can have taken it.
  if (Math.max(state.appliedSeq.get("allocation") ?? 0, state.appliedSeq.get("recovery") ?? 0) <= asOf)
    return;
  const full = onward.find((ride) => loads.roomFor(ride, ride.reefer) < 0);
  if (full) yield `${full.load.vessel.spec.name} no longer has room for the stranded cargo`;
}
