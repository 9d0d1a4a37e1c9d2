import type { PassageClosed, PortDisrupted } from "@fairway/schemas";
import { comingCalls } from "./calls.ts";
import type { Step } from "./changes.ts";
import { project } from "./projection.ts";
import { type Call, type NetworkState, type Port, portOf } from "./state.ts";

export const disruptionKind = (disruption: PortDisrupted): "closed" | "congested" | "berths" =>
  disruption.closed ? "closed" : disruption.waitHours !== null ? "congested" : "berths";

export function disruptPort(step: Step, disruption: PortDisrupted): void {
  const port = portOf(step.state, disruption.port);
  const isSame = (other: PortDisrupted): boolean =>
    other.from === disruption.from && disruptionKind(other) === disruptionKind(disruption);
  port.disruptions = revise(port.disruptions, { ...disruption, seq: step.state.seq }, isSame);
  step.state.agenda.add({ at: disruption.until, about: "port", id: disruption.port });
  step.noteOnce(port, { kind: "port-disruption", port });
  for (const vessel of new Set([...port.calls].map((call) => call.vessel))) project(step, vessel);
}

export function closePassage(step: Step, closure: PassageClosed): void {
  const { state } = step;
  const { passage } = closure;
  const known = state.passageClosures.get(passage) ?? [];
  state.passageClosures.set(
    passage,
    revise(known, { ...closure, seq: state.seq }, (other) => other.from === closure.from),
  );
  state.agenda.add({ at: closure.until, about: "passage", id: passage });
  step.note({ kind: "passage-closure", passage });
  for (const vessel of new Set(callsThrough(state, passage).map((call) => call.vessel)))
    project(step, vessel);
}

/** Keeps the newer version of a disruption. The list is ordered by start, so one pass steps over a chain of them. */
function revise<Window extends { time: number; from: number }>(
  known: Window[],
  revised: Window,
  isSame: (other: Window) => boolean,
): Window[] {
  if (known.some((other) => isSame(other) && other.time > revised.time)) return known;
  return [...known.filter((other) => !isSame(other)), revised].sort((a, b) => a.from - b.from);
}

export const callsThrough = (state: NetworkState, passage: string): Call[] =>
  [...state.vessels.values()].flatMap(comingCalls).filter((call) => call.leg?.passage === passage);

/** The coming calls whose stay, as scheduled or as expected, falls within a disruption. */
export function callsDuring(port: Port, { from, until }: PortDisrupted): Call[] {
  const overlaps = (arriveAt: number, call: Call): boolean =>
    arriveAt < until && arriveAt + call.stayMs > from;
  return [...port.calls].filter(
    (call) => !call.omitted && (overlaps(call.scheduledArriveAt, call) || overlaps(call.eta, call)),
  );
}

/** The calls that are expected at a port at an instant when it has too few berths for them all. */
export function clashingCalls(port: Port, limit: PortDisrupted): Call[] {
  const calls = callsDuring(port, limit);
  const clashing = new Set<Call>();
  for (const { eta } of calls) {
    const instant = Math.max(eta, limit.from);
    const present = calls.filter((call) => call.eta <= instant && instant < call.etd);
    if (instant >= limit.until || present.length <= (limit.berths ?? Infinity)) continue;
    for (const call of present) clashing.add(call);
  }
  return [...clashing];
}
