import { type NetworkState, plannedStems } from "@fairway/domain";
import type { Planner, Solver } from "@fairway/planning";
import type { AssumedPrice } from "@fairway/schemas";
import { draftDecision } from "./decision.ts";
import type { BunkerPlan, BunkerProblem } from "./model.ts";
import { type Cut, cutProblem } from "./problem.ts";
import { onFuelNews } from "./trigger.ts";

export const bunkerPlanner = (solve: Solver<BunkerProblem, BunkerPlan>): Planner => ({
  name: "bunker",
  trigger: onFuelNews,
  async plan(state) {
    const cut = cutProblem(state);
    if (cut.problem.vessels.length === 0)
      return { drafts: [], assumedPrices: pricesToRecord(state, cut, false) };
    const draft = draftDecision(state, cut, await solve(cut.problem, state.policy.bunker.solveSeconds));
    return { drafts: draft ? [draft] : [], assumedPrices: pricesToRecord(state, cut, draft !== undefined) };
  },
});

/**
 * The prices planned on, fallbacks included, that the state does not hold yet. A proposal also lists those of the
 * standing stems, because its saving rests on them.
 */
function pricesToRecord(state: NetworkState, { priceAt }: Cut, proposes: boolean): AssumedPrice[] {
  const standing = new Set(
    (proposes ? plannedStems(state) : []).map(({ port, grade }) => `${port} ${grade}`),
  );
  return [...state.ports].flatMap(([code, port]) =>
    [...new Set([...port.quotes.keys(), ...port.assumedPrices.keys()])].flatMap((grade) => {
      const usdPerTonne = priceAt(port, grade)?.usdPerTonne ?? port.quotes.get(grade)?.value;
      const isListed = usdPerTonne !== port.assumedPrices.get(grade) || standing.has(`${code} ${grade}`);
      return usdPerTonne !== undefined && isListed ? [{ port: code, grade, usdPerTonne }] : [];
    }),
  );
}
