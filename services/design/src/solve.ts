/**
 * The best weekly cargo flow, by column generation over routes:
 *
 *   maximise  revenue − lifts − changes − empty rides − rejections
 *   each demand's routes carry at most its FFE
 *   laden and empty boxes share each leg's capacity
 *   if empties are balanced, as many boxes reach each port as leave it
 */
import { PathMaster } from "@fairway/routing";
import type { BestFlow, Flow, FlowProblem } from "./model.ts";
import { CargoGraph } from "./solver/cargo-graph.ts";
import { type Master, Pricing } from "./solver/pricing.ts";

const GAP_USD = 0.001;
/** Less is the simplex method's noise. */
const LEAST_FFE = 1e-9;
/** Far more than any network needs. Past it, the flow stands with a looser bound. */
const MAX_ROUNDS = 1000;

export async function solveFlow(problem: FlowProblem): Promise<BestFlow> {
  const cargo = new CargoGraph(problem);
  const pricing = new Pricing(problem, cargo);
  const master: Master = new PathMaster(
    pricing.rows,
    problem.demand.map(({ ffePerWeek }) => ({ units: ffePerWeek, rejectCost: problem.rejectUsdPerFfe })),
  );

  let gainUsd = Infinity;
  for (let round = 0; round < MAX_ROUNDS && gainUsd > GAP_USD; round++) {
    const status = await master.solve();
    if (status !== "optimal") throw new Error(`the cargo flow's LP is ${status}`);
    pricing.offerColumns(master);
    gainUsd = master.possibleGain();
  }
  return { ...flowOf(master, cargo), flowUsd: -master.cost, boundUsd: gainUsd - master.cost };
}

function flowOf(master: Master, cargo: CargoGraph): Flow {
  const isUsed = ({ units }: { units: number }): boolean => units > LEAST_FFE;
  return {
    routes: master.demands.flatMap(({ paths }, demand) =>
      paths.filter(isUsed).map(({ units, tag }) => ({ demand, ffe: units, rides: cargo.ridesOf(tag) })),
    ),
    empties: master.sideColumns
      .filter(isUsed)
      .map(({ units, tag }) => ({ ...cargo.ridesOf(tag)[0]!, ffe: units })),
  };
}
