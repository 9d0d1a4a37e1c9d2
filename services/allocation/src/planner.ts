import { checked, type Planner, type Solver } from "@fairway/planning";
import { checkAllocation } from "./check.ts";
import { draftDecisions } from "./decision.ts";
import type { AllocationActions, AllocationPlan, AllocationProblem } from "./model.ts";
import { cutProblem } from "./problem.ts";
import { standingPlan, withRidesFixed } from "./standing-plan.ts";
import { onCargoNews } from "./trigger.ts";

export const allocationPlanner = (solve: Solver<AllocationProblem, AllocationPlan>): Planner => ({
  name: "allocation",
  trigger: onCargoNews,
  async plan(state) {
    const { solveSeconds, minGainUsd } = state.policy.allocation;
    const cut = cutProblem(state);
    const { problem } = cut;
    const standing = standingPlan(cut);
    const free = await solve(problem, solveSeconds);
    const profitOf = (actions: AllocationActions): number =>
      checked(checkAllocation(problem, actions)).profitUsd;
    const isNearlyAsGood = (actions: AllocationActions): boolean =>
      profitOf(free) - profitOf(actions) <= minGainUsd;

    // Orders already given are undone only for a real gain: first try changing nothing, then only adding.
    let chosen: AllocationActions = free;
    if (free.routes.length === 0 && isNearlyAsGood(standing)) chosen = standing;
    else if (standing.empties.length > 0) {
      const added = await solve(withRidesFixed(problem, standing.empties), solveSeconds);
      const extended = { ...added, empties: [...standing.empties, ...added.empties] };
      if (isNearlyAsGood(extended)) chosen = extended;
    }
    return { drafts: draftDecisions(state, cut, { chosen, standing, boundUsd: free.boundUsd }) };
  },
});
