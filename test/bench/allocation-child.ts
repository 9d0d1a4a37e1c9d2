/**
 * Solves one allocation problem for the benchmark. Arguments: `paths`, `arc-flow` or the name of a change, the
 * file, the seconds, and `again` to time a second solve, whose code is warm.
 */
import { readFileSync } from "node:fs";
import { checkAllocation } from "../../services/allocation/src/check.ts";
import { type AllocationProblem, parseAllocationProblem } from "../../services/allocation/src/model.ts";
import { type PlainPlan, solvePlain } from "../../services/allocation/src/plain/solve-plain.ts";
import { AllocationSolver, solveAllocation } from "../../services/allocation/src/solve.ts";
import { CHANGES } from "./allocation-changes.ts";
import { report } from "./measure.ts";

export interface CheckedPlan {
  /** By the checker. */
  profitUsd: number;
  boundUsd: number;
  revenueUsd: number;
  faults: string[];
  /** After a change: the same problem without memory, in the same process. */
  coldSeconds?: number;
}

const [mode, file, seconds, again] = process.argv.slice(2);
const limit = { seconds: Number(seconds) };
const original = parseAllocationProblem(JSON.parse(readFileSync(file!, "utf8")));

function judge(problem: AllocationProblem, plan: PlainPlan): CheckedPlan {
  const { profitUsd, violations } = checkAllocation(problem, plan);
  const mispriced = Math.abs(profitUsd - plan.profitUsd) > 0.01 ? [`claims to earn ${plan.profitUsd}`] : [];
  const revenueUsd = problem.bookings.reduce(
    (usd, { ffe, revenueUsdPerFfe }) => usd + ffe * revenueUsdPerFfe,
    0,
  );
  return { profitUsd, boundUsd: plan.boundUsd, revenueUsd, faults: [...violations, ...mispriced] };
}

if (mode === "paths" || mode === "arc-flow") {
  const solve = mode === "paths" ? solveAllocation : solvePlain;
  if (again) await solve(original, limit);
  await report(
    (): Promise<PlainPlan> => solve(original, limit),
    (plan) => judge(original, plan),
  );
} else {
  const changed = CHANGES[mode as keyof typeof CHANGES](original);
  const solver = new AllocationSolver();
  await solver.solve(original, limit);
  const startedMs = performance.now();
  await solveAllocation(changed, limit);
  const coldSeconds = (performance.now() - startedMs) / 1000;
  await report(
    () => solver.solve(changed, limit),
    (plan) => ({ ...judge(changed, plan), coldSeconds }),
  );
}
