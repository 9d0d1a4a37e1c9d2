import type { Limit } from "./limit.ts";

/** Turns a plain-data problem into the best plan found within the limit. */
export type Solve<Problem, Plan> = (problem: Problem, limit: Limit) => Promise<Plan>;

/** The problem has no feasible plan, or none was found within the limit. */
export class NoPlanError extends Error {
  override readonly name = "NoPlanError";
}
