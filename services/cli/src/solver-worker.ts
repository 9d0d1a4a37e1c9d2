import { solveAllocation } from "@fairway/allocation";
import { solveBunker } from "@fairway/bunker";
import { solveRecovery } from "@fairway/recovery";
import { serveSolves } from "@fairway/solver";

serveSolves({ recovery: solveRecovery, bunker: solveBunker, allocation: solveAllocation });
