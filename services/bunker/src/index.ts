export { checkBunker } from "./check.ts";
export { type BunkerPlan, type BunkerProblem, parseBunkerProblem } from "./model.ts";
export { bunkerPlanner } from "./planner.ts";
export { BunkerSolver, solveBunker } from "./solve.ts";
