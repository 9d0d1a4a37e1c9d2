import type { NetworkState } from "@fairway/domain";
import type { Planner, Solver } from "@fairway/planning";
import type { AssumedPrice } from "@fairway/schemas";
import { draftDecision } from "./decision.ts";
import type { BunkerPlan, BunkerProblem } from "./model.ts";
import { cutProblem } from "./problem.ts";
import { onFuelNews } from "./trigger.ts";

export const bunkerPlanner = (solve: Solver<BunkerProblem, BunkerPlan>): Planner => ({
  name: "bunker",
  trigger: onFuelNews,
  async plan(state) {
    const cut = cutProblem(state);
    const assumedPrices = pricesNotYetAssumed(state);
    if (cut.problem.vessels.length === 0) return { drafts: [], assumedPrices };
    const draft = draftDecision(state, cut, await solve(cut.problem, state.policy.bunker.solveSeconds));
    return { drafts: draft ? [draft] : [], assumedPrices };
  },
});

const pricesNotYetAssumed = (state: NetworkState): AssumedPrice[] =>
  [...state.ports].flatMap(([port, { quotes, assumedPrices }]) =>
    [...quotes]
      .filter(([grade, { value }]) => assumedPrices.get(grade) !== value)
      .map(([grade, { value }]) => ({ port, grade, usdPerTonne: value })),
  );
