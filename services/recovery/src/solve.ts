import type { Solve } from "@fairway/solver";
import type { RecoveryPlan, RecoveryProblem } from "./model.ts";
import { solvePlain } from "./plain-model.ts";

/**
 * The cheapest recovery found within the limit, with a bound. When there is none, a `NoPlanError` names
 * the vessel and call that cannot be made, or the port whose berths do not suffice.
 */
export const solveRecovery: Solve<RecoveryProblem, RecoveryPlan> = solvePlain;
