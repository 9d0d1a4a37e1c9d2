import type { Limit } from "@fairway/solver";
import { expect } from "vitest";
import { checkAllocation } from "./check.ts";
import type { AllocationPlan, AllocationProblem } from "./model.ts";
import { AllocationSolver } from "./solve.ts";

export async function solveAndCheck(
  problem: AllocationProblem,
  limit: Limit = { work: 20 },
  solver = new AllocationSolver(),
): Promise<AllocationPlan> {
  const plan = await solver.solve(problem, limit);
  const check = checkAllocation(problem, plan);
  expect(check.violations).toEqual([]);
  expect(plan.profitUsd).toBeCloseTo(check.profitUsd, 1);
  expect(plan.boundUsd).toBeGreaterThanOrEqual(plan.profitUsd);
  return plan;
}
