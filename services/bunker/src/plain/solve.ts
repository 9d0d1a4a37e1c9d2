import { Budget, cents, type Limit, NoPlanError, type Solution } from "@fairway/solver";
import type { BunkerPlan, BunkerProblem } from "../model.ts";
import { PlainBunkerModel, type Choice } from "./model.ts";

/** The rest of the limit is left for pricing the chosen stems. */
const SEARCH_SHARE = 0.95;

/** Solves the whole fleet as one MIP. Rejects with `NoPlanError` when it has none. */
export async function solvePlain(problem: BunkerProblem, limit: Limit, relativeGap = 0): Promise<BunkerPlan> {
  const budget = new Budget(limit);
  const plain = new PlainBunkerModel(problem);
  const search = await plain.model.solve(budget.share(SEARCH_SHARE), { relativeGap });
  if (search.status === "infeasible") {
    throw new NoPlanError("no purchases keep every tank between its reserve and its capacity");
  }
  if (search.status === "unknown") throw new NoPlanError("no bunker plan was found within the limit");

  const { values, objective, duals } = await solveWithStemsFixed(plain, search);
  const idleStems = plain.stems.filter(
    (stem) => values[stem.variable]! > 0.5 && stem.purchases.every((index) => toGram(values[index]!) <= 0),
  );
  const costUsd = cents(idleStems.reduce((usd, stem) => usd - stem.costUsd, objective));
  return {
    costUsd,
    // No price is negative, so zero is a bound even when the search proved none.
    boundUsd: Math.min(costUsd, cents(Math.max(0, search.bound))),
    purchases: chosen(plain.purchases, values),
    substitutions: chosen(plain.substitutions, values),
    contractValues: Object.fromEntries([...plain.contractRows].map(([id, row]) => [id, cents(duals![row]!)])),
  };
}

/** This LP gives the contracts' duals, and removes the drops that a MIP's tolerance buys without a stem. */
async function solveWithStemsFixed(
  { model, switches }: PlainBunkerModel,
  search: Solution,
): Promise<Solution> {
  for (const variable of switches) {
    const value = Math.round(search.values[variable]!);
    model.setBounds(variable, value, value);
  }
  // It is quick beside the search, and stopping it would lose the plan.
  const solution = await model.solve({ work: Infinity }, { relax: true });
  if (solution.status !== "optimal")
    throw new NoPlanError("the stems found keep the reserves only by rounding");
  return solution;
}

function chosen<Action>(choices: Choice<Action>[], values: Float64Array): Action[] {
  return choices.flatMap(({ variable, ...action }) => {
    const tonnes = toGram(values[variable]!);
    return tonnes > 0 ? [{ ...action, tonnes } as Action] : [];
  });
}

const toGram = (tonnes: number): number => Math.round(tonnes * 1e6) / 1e6;
