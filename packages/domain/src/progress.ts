import type {
  ArrivalEstimated,
  DelayReported,
  SpeedLimited,
  VesselArrived,
  VesselDeparted,
} from "@fairway/schemas";
import { callBefore, comingCalls, nextCall } from "./calls.ts";
import type { Step } from "./changes.ts";
import { passOn, project } from "./projection.ts";
import { expectedPoint, knotsFor, scheduledLegHours } from "./sailing.ts";
import { type Call, type Vessel, vesselOf } from "./state.ts";
import { HOUR, hoursBetween } from "./time.ts";

/** The call that a delay report is about, as things stood when it was made. */
export function delayedCall(vessel: Vessel, delay: DelayReported): Call | undefined {
  const lateUntil = (call: Call): number => call.plannedArriveAt + delay.hours * HOUR;
  return vessel.calls.find((call) => {
    if (call.omitted || (delay.port !== null && call.port !== delay.port)) return false;
    if (delay.port !== null) return call.etd > delay.time;
    // A vessel already known to be late may be later still, though its expected time has passed.
    const stillAwaited = call.reportedAt > 0 && !call.made && call.arrivedAt === null;
    return call.eta > delay.time || (stillAwaited && lateUntil(call) > delay.time);
  });
}

export function reportDelay(step: Step, delay: DelayReported): void {
  const vessel = vesselOf(step.state, delay.vessel);
  const call = delayedCall(vessel, delay);
  if (!call || call.made || delay.time < call.reportedAt) return;
  call.reportedAt = delay.time;
  const arriveAt = Math.round(call.plannedArriveAt + delay.hours * HOUR);
  const previous = callBefore(call);

  if (call.arrivedAt !== null) {
    // The vessel lies there already, so it is the departure that slips.
    call.departedAt = Math.max(arriveAt + call.stayMs, delay.time);
  } else if (previous && call.leg && previous.eta <= delay.time) {
    // The report gives no position. Place the vessel as if it sailed the rest at the schedule's speed.
    const knots = knotsFor(vessel.spec, call.leg.nm, scheduledLegHours(previous, call));
    const reachAt = arriveAt - Math.max(0, call.eta - call.reachAt);
    const underWayAt = Math.max(delay.time, previous.etd);
    const remainingNm = Math.min(call.leg.nm, knots * Math.max(0, hoursBetween(underWayAt, reachAt)));
    const at = Math.max(underWayAt, Math.round(reachAt - (remainingNm / knots) * HOUR));
    const stillInPort = previous.etd > delay.time;
    vessel.progress = { call, at, remainingNm: stillInPort ? call.leg.nm : remainingNm, reachAt };
    call.notBefore = null;
  } else {
    call.notBefore = arriveAt;
  }
  project(step, vessel);
}

export function estimateArrival(step: Step, estimate: ArrivalEstimated): void {
  const call = step.state.calls.get(estimate.call);
  if (!call || call.made || call.omitted || call.arrivedAt !== null || estimate.time < call.reportedAt)
    return;
  call.reportedAt = estimate.time;
  if (callBefore(call)) {
    call.vessel.progress = {
      call,
      at: estimate.time,
      remainingNm: estimate.remainingNm,
      reachAt: estimate.arriveAt,
    };
  } else {
    call.notBefore = estimate.arriveAt;
  }
  project(step, call.vessel);
}

export function limitSpeed(step: Step, limit: SpeedLimited): void {
  const { state } = step;
  const vessel = vesselOf(state, limit.vessel);
  if (limit.time < (vessel.speedLimit?.time ?? 0)) return;

  // Only the miles still ahead are sailed under the limit.
  const call = nextCall(vessel, state.now);
  const point = call && expectedPoint(state, call, limit.time);
  if (call && point?.at === limit.time) {
    const reachAt = vessel.progress?.call === call ? vessel.progress.reachAt : call.reachAt;
    vessel.progress = { call, ...point, reachAt };
  }
  vessel.speedLimit = { ...limit, seq: state.seq };
  project(step, vessel);
}

/** A report is matched to calls no further ahead than this, so that it is not taken for the next round trip's. */
const CALLS_AHEAD = 4;

/** The call at the reported port that lies nearest in time. */
export function reportedCall(vessel: Vessel, report: VesselArrived | VesselDeparted): Call | undefined {
  const furthest = comingCalls(vessel)[CALLS_AHEAD];
  const gapMs = (call: Call): number =>
    Math.abs((report.type === "VesselArrived" ? call.eta : call.etd) - report.time);
  return vessel.calls
    .slice(0, furthest && vessel.calls.indexOf(furthest))
    .filter((call) => call.port === report.port)
    .sort((a, b) => gapMs(a) - gapMs(b))[0];
}

/** An actual time outranks every report and estimate. */
export function reportActual(step: Step, report: VesselArrived | VesselDeparted): void {
  const vessel = vesselOf(step.state, report.vessel);
  const call = reportedCall(vessel, report);
  if (!call) return;
  if (report.type === "VesselArrived") {
    call.arrivedAt = report.time;
  } else {
    call.departedAt = report.time;
    call.arrivedAt ??= Math.min(call.eta, report.time);
  }

  if (call.made) {
    call.eta = call.arrivedAt;
    call.etd = call.departedAt ?? Math.max(call.etd, call.eta);
    // The vessel was taken to have left, and had not even come: the stay begins again.
    const isLatest = vessel.calls.findLast((other) => other.made && !other.omitted) === call;
    if (isLatest && call.departedAt === null) call.etd = call.eta + call.stayMs;
  } else {
    bringToFront(vessel, call);
  }
  project(step, vessel);
  passOn(step, call);
}

/** A vessel that berths out of turn, or at a call that was to be omitted, has changed its order of calls. */
function bringToFront(vessel: Vessel, call: Call): void {
  call.omitted = false;
  const first = vessel.calls.find((other) => !other.made && !other.omitted && other.arrivedAt === null);
  if (!first || vessel.calls.indexOf(first) > vessel.calls.indexOf(call)) return;
  vessel.calls = vessel.calls.filter((other) => other !== call);
  vessel.calls.splice(vessel.calls.indexOf(first), 0, call);
  vessel.progress = null;
}
