import { solveAllocation } from "@fairway/allocation";
import { type BunkerProblem, BunkerSolver } from "@fairway/bunker";
import { solveRecovery } from "@fairway/recovery";
import { serveSolves } from "@fairway/solver";

// The bunker pool has one worker, so each re-plan finds the last one's columns here.
const bunker = new BunkerSolver();

serveSolves({
  recovery: solveRecovery,
  bunker: (problem: BunkerProblem, limit) => bunker.solve(problem, limit),
  allocation: solveAllocation,
});
