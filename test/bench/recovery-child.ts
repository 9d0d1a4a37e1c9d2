/** Solves one recovery problem for the benchmark. Arguments: `tailored` or `plain`, the file, the seconds. */
import { readFileSync } from "node:fs";
import { checkRecovery } from "../../services/recovery/src/check.ts";
import { parseRecoveryProblem } from "../../services/recovery/src/model.ts";
import { solvePlain } from "../../services/recovery/src/plain/plain-model.ts";
import { solveRecovery } from "../../services/recovery/src/solve.ts";
import { report } from "./measure.ts";

export interface CheckedPlan {
  /** By the checker. */
  costUsd: number;
  boundUsd: number;
  faults: string[];
}

const [solver, file, seconds] = process.argv.slice(2);
const solve = solver === "plain" ? solvePlain : solveRecovery;
const problem = parseRecoveryProblem(JSON.parse(readFileSync(file!, "utf8")));

await report(
  () => solve(problem, { seconds: Number(seconds) }),
  (plan): CheckedPlan => {
    const { costUsd, violations } = checkRecovery(problem, plan);
    const mispriced = Math.abs(costUsd - plan.costUsd) > 0.01 ? [`claims to cost ${plan.costUsd}`] : [];
    return { costUsd, boundUsd: plan.boundUsd, faults: [...violations, ...mispriced] };
  },
);
