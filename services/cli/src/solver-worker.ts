import { type AllocationProblem, AllocationSolver } from "@fairway/allocation";
import { type BunkerProblem, BunkerSolver } from "@fairway/bunker";
import { solveRecovery } from "@fairway/recovery";
import { serveSolves } from "@fairway/solver";

// These pools have one worker each, so each re-plan finds the last one's columns here.
const bunker = new BunkerSolver();
const allocation = new AllocationSolver();

serveSolves({
  recovery: solveRecovery,
  bunker: (problem: BunkerProblem, limit) => bunker.solve(problem, limit),
  allocation: (problem: AllocationProblem, limit) => allocation.solve(problem, limit),
});
