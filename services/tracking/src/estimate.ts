import {
  type Call,
  callBefore,
  comingCalls,
  greatCircleNm,
  HOUR,
  hoursBetween,
  type NetworkState,
  portOf,
  roundTo,
  shareOfWay,
  type Vessel,
} from "@fairway/domain";
import type { ArrivalEstimated, PositionReported, VesselTracked } from "@fairway/schemas";

/** Speeds older than this have lost two thirds of their weight. */
const SMOOTHING_HOURS = 3;
/** Within this distance a vessel is arriving, and its speed says nothing about the voyage. */
const APPROACH_NM = 15;

export interface Tracked {
  track: VesselTracked;
  estimate?: ArrivalEstimated;
}

/** Takes a vessel's newest position, and gives an estimate if that is news to the network. */
export function follow(
  state: NetworkState,
  vessel: Vessel,
  position: PositionReported,
  former: VesselTracked | undefined,
): Tracked {
  const track: VesselTracked = {
    estimatedCall: null,
    estimatedArriveAt: null,
    estimatedAt: null,
    ...former,
    type: "VesselTracked",
    id: position.id,
    time: position.time,
    vessel: vessel.id,
    lat: position.lat,
    lon: position.lon,
    knots: smoothedKnots(vessel, position, former),
  };
  // The journal's clock may be behind the position's, and so still await a call that is over.
  const call = comingCalls(vessel).find(
    (call) => call.arrivedAt === null && (call.etd > track.time || isNearing(state, call, track, former)),
  );
  const estimate = call && estimateFor(state, call, track, former);
  if (!estimate || !isNews(state, call, estimate, track)) return { track };
  return {
    track: {
      ...track,
      estimatedCall: call.id,
      estimatedArriveAt: estimate.arriveAt,
      estimatedAt: track.time,
    },
    estimate,
  };
}

/** Whether a vessel is known not to be sailing away from a call's port. */
function isNearing(
  state: NetworkState,
  call: Call,
  track: VesselTracked,
  former: VesselTracked | undefined,
): boolean {
  const port = portOf(state, call.port).spec;
  return former !== undefined && greatCircleNm(track, port) <= greatCircleNm(former, port);
}

/** The speed under way. A stop forgets it, so that time at a berth does not make the next leg look slow. */
function smoothedKnots(
  { spec }: Vessel,
  position: PositionReported,
  former: VesselTracked | undefined,
): number | null {
  const hours = former ? hoursBetween(former.time, position.time) : Infinity;
  const knots = position.knots ?? (former ? greatCircleNm(former, position) / hours : 0);
  if (knots < spec.minKnots / 4) return null;
  const weight = 1 - Math.exp(-hours / SMOOTHING_HOURS);
  return Math.min(spec.maxKnots, weight * knots + (1 - weight) * (former?.knots ?? knots));
}

function estimateFor(
  state: NetworkState,
  call: Call,
  track: VesselTracked,
  former: VesselTracked | undefined,
): ArrivalEstimated | undefined {
  const port = portOf(state, call.port).spec;
  const directNm = greatCircleNm(track, port);
  const previous = callBefore(call);
  const isLeaving = call.eta <= track.time && !isNearing(state, call, track, former);
  const isStillInPort = previous !== undefined && track.time < previous.etd;
  if (directNm <= APPROACH_NM || isLeaving || isStillInPort) return undefined;

  // The leg's length comes from the distance table; the position only says what share of it is done.
  const remainingNm = call.leg
    ? call.leg.nm * (1 - shareOfWay(portOf(state, call.leg.from).spec, track, port))
    : directNm;
  // A vessel that lies stopped is taken to get under way at once, so its estimate slips for as long as it stays.
  const knots = track.knots ?? call.vessel.spec.designKnots;
  return {
    type: "ArrivalEstimated",
    id: `estimate-${track.id}`,
    time: track.time,
    vessel: track.vessel,
    call: call.id,
    arriveAt: Math.round(track.time + (remainingNm / knots) * HOUR),
    remainingNm: roundTo(1, remainingNm),
    position: track.id,
  };
}

function isNews(
  state: NetworkState,
  call: Call,
  { arriveAt, time }: ArrivalEstimated,
  track: VesselTracked,
): boolean {
  const { minShiftHours, repeatHours, graceHours } = state.policy.tracking;
  // New orders take time to reach the bridge and to show in the smoothed speed.
  if (hoursBetween(call.vessel.recoveredAt, time) < graceHours) return false;
  // So does a reported delay, and until then the ship knows better than its track.
  if (hoursBetween(call.vessel.delayReportedAt, time) < graceHours && arriveAt < call.reachAt) return false;
  // Being early is the same as being on time: the berth is not free sooner.
  const onTimeAt = call.scheduledArriveAt - call.scheduledWaitMs;
  const differsFrom = (other: number): boolean =>
    Math.abs(hoursBetween(Math.max(other, onTimeAt), Math.max(arriveAt, onTimeAt))) >= minShiftHours;
  const hasSaidSo =
    track.estimatedCall === call.id &&
    !differsFrom(track.estimatedArriveAt!) &&
    hoursBetween(track.estimatedAt!, time) < repeatHours;
  return differsFrom(call.reachAt) && !hasSaidSo;
}
