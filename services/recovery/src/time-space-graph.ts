/**
 * One vessel's time-space graph. A node is a call, its place in the order and a berth hour; an arc is a leg
 * that can be sailed between two of them. The paths from the start to the last call are the vessel's plans.
 */
import { NoPlanError } from "@fairway/solver";
import { mayKeepPlace, mayOmit, maySwap } from "./call-order.ts";
import { legCost, TOLERANCE_HOURS } from "./leg-cost.ts";
import type { Call, RecoveryProblem, Vessel } from "./model.ts";

export interface Berthing {
  call: Call;
  /** The call's place in the vessel's list. */
  index: number;
  /** A swap makes the later call `ahead` of its turn, and then the earlier one `behind`. */
  order: "inTurn" | "ahead" | "behind";
  berthHour: number;
  leaveHour: number;
  /** The port fee, and the charge for being early or late. */
  costUsd: number;
  legsIn: Leg[];
}

export interface Leg {
  /** Null is the vessel's start. */
  from: Berthing | null;
  costUsd: number;
}

type Step = Pick<Berthing, "index" | "order">;

/** The berthings that lie on some plan, each after all that can precede it. */
export function buildGraph(problem: RecoveryProblem, vessel: Vessel): Berthing[] {
  const layers: { step: Step; berthings: Berthing[] }[] = [];
  for (const step of stepsInOrder(vessel.calls)) {
    const call = vessel.calls[step.index]!;
    const berthings = berthHours(problem, call).map((hour) => berthing(call, step, hour));
    const connect = (port: string, origins: (Berthing | null)[]): void => {
      const cost = legCost(problem, vessel, port, call);
      for (const to of berthings) {
        const legs = origins.map((from) => ({
          from,
          costUsd: cost(from?.leaveHour ?? vessel.start.hour, to.berthHour),
        }));
        to.legsIn.push(...legs.filter(({ costUsd }) => costUsd < Infinity));
      }
    };

    if (mayFollow(vessel.calls, { index: -1, order: "inTurn" }, step)) connect(vessel.start.port, [null]);
    for (const earlier of layers.filter((layer) => mayFollow(vessel.calls, layer.step, step))) {
      connect(vessel.calls[earlier.step.index]!.port, earlier.berthings);
    }
    layers.push({ step, berthings: berthings.filter(({ legsIn }) => legsIn.length > 0) });
  }

  const reachable = layers.flatMap(({ berthings }) => berthings);
  const ends = reachable.filter(({ index }) => index === vessel.calls.length - 1);
  if (ends.length === 0) throw new NoPlanError(explainDeadEnd(problem, vessel, reachable));
  return leadingTo(ends, reachable);
}

function stepsInOrder(calls: Call[]): Step[] {
  const steps: Step[] = [];
  for (const index of calls.keys()) {
    if (mayKeepPlace(calls, index)) steps.push({ index, order: "inTurn" });
    if (maySwap(calls, index)) steps.push({ index: index + 1, order: "ahead" }, { index, order: "behind" });
  }
  return steps;
}

/** The first call of the list that is neither made nor omitted once a step is taken. */
function firstOpenIndex({ index, order }: Step): number {
  return index + { inTurn: 1, ahead: -1, behind: 2 }[order];
}

function mayFollow(calls: Call[], from: Step, to: Step): boolean {
  if (from.order === "ahead" || to.order === "behind") {
    return from.order === "ahead" && to.order === "behind" && to.index === from.index - 1;
  }
  const resumeIndex = to.order === "ahead" ? to.index - 1 : to.index;
  for (let omitted = firstOpenIndex(from); omitted < resumeIndex; omitted++) {
    if (!mayOmit(calls, omitted)) return false;
  }
  return firstOpenIndex(from) <= resumeIndex;
}

/** The shifts in a call's window from which the whole stay finds the port open. */
function berthHours({ shiftHours, closures }: RecoveryProblem, call: Call): number[] {
  const { gridHour = 0 } = call;
  const firstShift = Math.ceil((call.earliestHour - TOLERANCE_HOURS - gridHour) / shiftHours);
  const lastShift = Math.floor((call.latestHour + TOLERANCE_HOURS - gridHour) / shiftHours);
  const isClosed = (hour: number): boolean =>
    closures.some(
      ({ port, fromHour, toHour }) =>
        port === call.port &&
        hour < toHour - TOLERANCE_HOURS &&
        hour + call.stayHours > fromHour + TOLERANCE_HOURS,
    );
  const shifts = Array.from({ length: lastShift - firstShift + 1 }, (_, offset) => firstShift + offset);
  return shifts.map((shift) => gridHour + shift * shiftHours).filter((hour) => !isClosed(hour));
}

function berthing(call: Call, step: Step, berthHour: number): Berthing {
  const lateHours = berthHour - call.plannedHour;
  const timingUsd =
    lateHours > 0 ? lateHours * call.lateUsdPerHour : -lateHours * (call.earlyUsdPerHour ?? 0);
  const leaveHour = berthHour + call.stayHours;
  return {
    ...step,
    call,
    berthHour,
    leaveHour,
    costUsd: call.feeUsd - (call.omitUsd ?? 0) + timingUsd,
    legsIn: [],
  };
}

function leadingTo(ends: Berthing[], berthings: Berthing[]): Berthing[] {
  const useful = new Set<Berthing | null>(ends);
  for (const to of berthings.toReversed()) {
    if (useful.has(to)) for (const { from } of to.legsIn) useful.add(from);
  }
  return berthings.filter((candidate) => useful.has(candidate));
}

/** Blames the first call that may not be omitted, beyond the furthest that the vessel can get. */
function explainDeadEnd(problem: RecoveryProblem, { id, calls }: Vessel, reachable: Berthing[]): string {
  const furthest = reachable.reduce((index, step) => Math.max(index, firstOpenIndex(step)), 0);
  const blocked = calls.findIndex((_, index) => index >= furthest && !mayOmit(calls, index));
  const isPartnerBlocked = calls[blocked]!.mustSwap && !reachable.some(({ index }) => index === blocked + 1);
  const call = calls[isPartnerBlocked ? blocked + 1 : blocked]!;

  const window = `from hour ${Number(call.earliestHour.toFixed(2))} to ${Number(call.latestHour.toFixed(2))}`;
  const reason =
    berthHours(problem, call).length === 0
      ? `the port has no open shift ${window}`
      : `no route reaches an open shift ${window}`;
  return `Vessel ${id} cannot make call ${call.id} at ${call.port}: ${reason}`;
}
