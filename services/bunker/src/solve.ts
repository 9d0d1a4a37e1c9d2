import { cents, type Limit, type Solve } from "@fairway/solver";
import type { BunkerActions, BunkerPlan, BunkerProblem, Contract } from "./model.ts";
import { Effort } from "./solver/effort.ts";
import { type Fleet, indexFleet } from "./solver/fleet.ts";
import type { Memory } from "./solver/memory.ts";
import { type Pattern, TOLERANCE_TONNES } from "./solver/pattern.ts";
import { Search } from "./solver/search.ts";

const DEFAULT_GAP = 1e-4;

/** Starts each solve from the patterns, duals and bounds of the last, so a re-plan pays for what changed. */
export class BunkerSolver {
  #memory: Memory | undefined;

  /**
   * Stops once the plan is proved within `gap` of the best, as a fraction of its cost, or when progress
   * stalls. Rejects with `NoPlanError` if a vessel cannot keep its reserves.
   */
  async solve(problem: BunkerProblem, limit: Limit, gap = DEFAULT_GAP): Promise<BunkerPlan> {
    const effort = new Effort(limit);
    const fleet = indexFleet(problem);
    const search = await Search.start(fleet, effort, this.#memory);
    await search.run(gap);
    this.#memory = search.memory;

    const { plan } = search;
    const duals = search.planDuals ?? search.duals;
    const values = fleet.contracts.map((contract, index) => {
      return [contract.id, cents(valueOf(contract, plan.liftedTonnes[index]!, duals[index]!))] as const;
    });
    const costUsd = cents(plan.costUsd);
    return {
      costUsd,
      boundUsd: Math.min(costUsd, cents(search.boundUsd)),
      ...actionsOf(fleet, plan.patterns),
      contractValues: Object.fromEntries(values),
    };
  }
}

/** Finds the cheapest purchases for a fleet, with no memory of other solves. */
export const solveBunker: Solve<BunkerProblem, BunkerPlan> = (problem, limit) =>
  new BunkerSolver().solve(problem, limit);

function actionsOf({ ships, contracts }: Fleet, patterns: Pattern[]): BunkerActions {
  const actions: BunkerActions = { purchases: [], substitutions: [] };
  for (const [
    index,
    {
      vessel: { id: vessel },
      tanks,
    },
  ] of ships.entries()) {
    const { buys, swaps } = patterns[index]!;
    for (const { tank, call, tonnes, contract } of buys) {
      const { grade } = tanks[tank]!;
      actions.purchases.push({ vessel, call, grade, tonnes, contract: contracts[contract]?.id ?? null });
    }
    for (const { donor, receiver, call, tonnes } of swaps) {
      const { grade } = tanks[donor]!;
      actions.substitutions.push({ vessel, call, grade, replaces: tanks[receiver]!.grade, tonnes });
    }
  }
  return actions;
}

/** The dual decides a contract's value only where the plan lifts exactly its minimum or maximum. */
function valueOf(contract: Contract, liftedTonnes: number, dual: number): number {
  const slopeAt = (tonnes: number): number => {
    if (tonnes < contract.minTonnes) return contract.shortfallUsdPerTonne;
    return tonnes > contract.maxTonnes ? -contract.excessUsdPerTonne : 0;
  };
  return Math.max(
    slopeAt(liftedTonnes + TOLERANCE_TONNES),
    Math.min(slopeAt(liftedTonnes - TOLERANCE_TONNES), dual),
  );
}
