export { checkAllocation } from "./check.ts";
export { type AllocationPlan, type AllocationProblem, parseAllocationProblem } from "./model.ts";
export { allocationPlanner } from "./planner.ts";
export { AllocationSolver, solveAllocation } from "./solve.ts";
