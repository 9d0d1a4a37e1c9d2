/**
 * Parts for cases that are worked out by hand. At k knots a vessel burns k² / 1000 tonnes a mile, and a
 * tonne costs 1,000 USD, so a leg costs its miles times the square of its speed.
 */
import { parseRecoveryProblem } from "./model.ts";
import type { Call, Cargo, RecoveryPlan, RecoveryProblem, Vessel } from "./model.ts";

const PORTS = ["S", "A", "B", "C", "D"];

/** The port is the first letter of the id. The window is the planned hour alone, unless it is widened. */
export const call = (id: string, plannedHour: number, changes: Partial<Call> = {}): Call => ({
  id,
  port: id[0]!,
  plannedHour,
  earliestHour: plannedHour,
  latestHour: plannedHour,
  stayHours: 10,
  feeUsd: 0,
  lateUsdPerHour: 0,
  mayOmit: false,
  ...changes,
});

/** Leaves S at hour 0, and sails at 10 to 20 knots. */
export const vessel = (id: string, calls: Call[], changes: Partial<Vessel> = {}): Vessel => ({
  id,
  minKnots: 10,
  maxKnots: 20,
  designKnots: 10,
  tonnesPerDay: 24,
  start: { port: "S", hour: 0 },
  calls,
  ...changes,
});

export const cargo = (rides: [string | null, string][], changes: Partial<Cargo> = {}): Cargo => ({
  id: "G",
  rides: rides.map(([load, discharge]) => ({ load, discharge })),
  dueHour: 1000,
  delayUsd: 3000,
  misconnectUsd: 50_000,
  ...changes,
});

/** All ports are 100 miles apart: 10,000 USD in 10 h or more, and 40,000 USD in 5 h. Shifts last 5 h. */
export const problem = (vessels: Vessel[], changes: Partial<RecoveryProblem> = {}): RecoveryProblem =>
  parseRecoveryProblem({
    shiftHours: 5,
    fuelUsdPerTonne: 1000,
    minConnectionHours: 10,
    vessels,
    cargo: [],
    closures: [],
    berthLimits: [],
    distances: PORTS.flatMap((from) => PORTS.map((to) => ({ from, to, nm: from === to ? 0 : 100 }))),
    ...changes,
  });

/** Berth hours by vessel and call, in sailing order. */
export type Hours = Record<string, Record<string, number>>;

export const plan = (hours: Hours): Pick<RecoveryPlan, "vessels"> => ({
  vessels: Object.entries(hours).map(([id, calls]) => ({
    id,
    calls: Object.entries(calls).map(([call, berthHour]) => ({ id: call, berthHour })),
  })),
});
