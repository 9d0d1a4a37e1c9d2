export type { Solution, SolveOptions } from "./highs.ts";
export { Budget, type Limit } from "./limit.ts";
export { LinearModel, type Term } from "./linear-model.ts";
export { type Column, GrowingLp, type LpSolution } from "./growing-lp.ts";
export { CrossChecks, parseProblem } from "./parse-problem.ts";
export { serveSolves } from "./serve-solves.ts";
export { NoPlanError, type Solve } from "./solve.ts";
export { WorkerPool } from "./worker-pool.ts";
export { BasisPlace, type LpBasis, type LpOutcome, type PackedLp, restartLp } from "./restart-lp.ts";
