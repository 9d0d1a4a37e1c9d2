import type { Limit, Solve } from "@fairway/solver";
import type { AllocationPlan, AllocationProblem } from "./model.ts";
import { carryOver } from "./solver/carry-over.ts";
import { Effort } from "./solver/effort.ts";
import { generateColumns } from "./solver/generation.ts";
import { Layout } from "./solver/layout.ts";
import { marginalValuesOf, toCent } from "./solver/marginal.ts";
import { Master } from "./solver/master.ts";
import { roundPlan } from "./solver/rounding.ts";

/** How far from the bound a plan may be, as a share of the bookings' revenue. */
const GAP = 1e-4;
/** The part of that gap which the LP may leave. The rest is for rounding. */
const LP_SHARE_OF_GAP = 0.75;

/** Starts each solve from the columns, prices and basis of the last, so a re-plan pays for what changed. */
export class AllocationSolver {
  #last: Master | undefined;

  /** Routes cargo and empties for the highest profit. Any limit gives a valid plan and a true bound. */
  async solve(problem: AllocationProblem, limit: Limit): Promise<AllocationPlan> {
    const effort = new Effort(limit);
    const gapUsd =
      GAP * problem.bookings.reduce((usd, { ffe, revenueUsdPerFfe }) => usd + ffe * revenueUsdPerFfe, 0);
    const layout = new Layout(problem);
    let master = new Master(layout);
    if (this.#last) carryOver(this.#last, master);
    let relaxation = await generateColumns(master, effort, LP_SHARE_OF_GAP * gapUsd);
    if (relaxation.hasFailed && this.#last) {
      master = new Master(layout);
      relaxation = await generateColumns(master, effort, LP_SHARE_OF_GAP * gapUsd);
    }
    this.#last = master;

    const plan = await roundPlan(master, effort, relaxation.boundUsd, gapUsd);
    const { profitUsd } = plan;
    return {
      profitUsd: toCent(profitUsd),
      boundUsd: toCent(Math.max(profitUsd, relaxation.boundUsd)),
      ...plan.actions(),
      marginal: marginalValuesOf(master),
    };
  }
}

/** Solves one problem, with no memory of others. */
export const solveAllocation: Solve<AllocationProblem, AllocationPlan> = (problem, limit) =>
  new AllocationSolver().solve(problem, limit);
