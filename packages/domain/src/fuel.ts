import type { FuelReported, VesselBunkering } from "@fairway/schemas";
import type { Step } from "./changes.ts";
import { type Call, type Vessel, vesselOf } from "./state.ts";
import { sumOf } from "./tally.ts";
import { DAY } from "./time.ts";

export type Bunkering = Pick<VesselBunkering, "stems" | "substitutions">;

/** Tonnes of a grade burned lying at a call, and on the way to it. A vessel sails on its first tank and idles on its last. */
export function burnTonnes(call: Call, grade: string): { inPort: number; onTheWay: number } {
  const { tanks, idleTonnesPerDay } = call.vessel.spec;
  const idlePerMs = grade === tanks.at(-1)?.grade ? idleTonnesPerDay / DAY : 0;
  const seaTonnes = grade === tanks[0]?.grade ? (call.leg?.fuelTonnes ?? 0) : 0;
  return {
    inPort: idlePerMs * (call.etd - call.eta),
    onTheWay: seaTonnes + (call.leg ? idlePerMs * (call.eta - call.reachAt) : 0),
  };
}

export const stemTonnes = ({ stems }: Bunkering, grade: string): number =>
  sumOf(stems, (stem) => (stem.grade === grade ? stem.tonnes : 0));

/** Tonnes of a grade that substitutions burn on top of its own use; negative where they save it. */
export const substitutedTonnes = ({ substitutions }: Bunkering, grade: string): number =>
  sumOf(substitutions, (swap) =>
    swap.grade === grade ? swap.tonnes : swap.replaces === grade ? -swap.tonnes : 0,
  );

/**
 * Tonnes of a grade on board on arrival at each call, counted on from its last reading. Empty if the tank was
 * never read. A stem is on board from the end of its call.
 */
export function arrivalTonnes(
  vessel: Vessel,
  grade: string,
  bunkeringAt: (call: Call) => Bunkering = (call) => call,
): Map<Call, number> {
  const levels = new Map<Call, number>();
  const reading = vessel.fuel.get(grade);
  if (!reading) return levels;
  const shareAfterReading = (from: number, to: number): number =>
    to <= reading.time ? 0 : from >= reading.time ? 1 : (to - reading.time) / (to - from);

  let tonnes = reading.value;
  let previous: Call | undefined;
  for (const call of vessel.calls) {
    if (call.omitted) continue;
    const burn = burnTonnes(call, grade);
    if (previous) {
      const legTonnes = Math.max(0, burn.onTheWay + substitutedTonnes(bunkeringAt(previous), grade));
      tonnes -= legTonnes * shareAfterReading(previous.etd, call.eta);
    }
    levels.set(call, tonnes);
    tonnes -= burn.inPort * shareAfterReading(call.eta, call.etd);
    if (call.etd > reading.time) tonnes += stemTonnes(bunkeringAt(call), grade);
    previous = call;
  }
  return levels;
}

export function reportFuel(step: Step, { vessel: imo, grade, tonnes, time }: FuelReported): void {
  const vessel = vesselOf(step.state, imo);
  if (time < (vessel.fuel.get(grade)?.time ?? 0)) return;
  vessel.fuel.set(grade, { value: tonnes, time });
  step.note({ kind: "fuel", vessel, reported: true });
}

/** Moves old readings up to the arrival at a call, so that the calls before it can be forgotten. */
export function carryFuelTo(call: Call): void {
  const { vessel } = call;
  for (const [grade, reading] of vessel.fuel) {
    if (reading.time >= call.eta) continue;
    vessel.fuel.set(grade, { value: arrivalTonnes(vessel, grade).get(call)!, time: call.eta });
  }
}

/** The part of a vessel's bunker plan that falls on one call. */
export const bunkeringOf = (plan: Bunkering, call: Call): Bunkering => ({
  stems: plan.stems.filter((stem) => stem.call === call.id),
  substitutions: plan.substitutions.filter((swap) => swap.call === call.id),
});

export function planBunkering(step: Step, plan: VesselBunkering): void {
  const vessel = vesselOf(step.state, plan.vessel);
  for (const call of vessel.calls) if (!call.made) Object.assign(call, bunkeringOf(plan, call));
  step.note({ kind: "fuel", vessel, reported: false });
}
