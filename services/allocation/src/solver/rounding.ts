import type { Effort } from "./effort.ts";
import type { Master } from "./master.ts";
import { searchWholeFlows } from "./whole-search.ts";
import { type Flow, WholePlan } from "./whole-plan.ts";

/** A flow this close to a whole number is that number. */
const TOLERANCE_UNITS = 1e-5;
const MICROS_PER_TRIAL = 100;

/** Rounds the master's flows to whole units. */
export function roundPlan(master: Master, effort: Effort): WholePlan {
  const plan = roundFlows(master, flowsOf(master), effort);
  // Rounding down can drop the boxes that a take before leasing opens relied on.
  return plan.profitUsd === -Infinity ? new WholePlan(master.layout, []) : plan;
}

/** Searches among the master's columns for a better plan than a rounded one. */
export async function improvePlan(
  master: Master,
  effort: Effort,
  plan: WholePlan,
  gapUsd: number,
): Promise<WholePlan> {
  const flows = await searchWholeFlows(master, effort, master.profitUsd - plan.profitUsd, gapUsd);
  return flows ? betterOf(plan, roundFlows(master, flows, effort)) : plan;
}

export const betterOf = (a: WholePlan, b: WholePlan): WholePlan => (b.profitUsd > a.profitUsd ? b : a);

function flowsOf({ lp }: Master): Flow[] {
  const flows: Flow[] = [];
  lp.demands.forEach(({ paths }, demand) => {
    for (const column of paths) if (column.units > 0) flows.push({ column, demand, units: column.units });
  });
  for (const column of lp.sideColumns) {
    if (column.units > 0 && column.tag.spans.length > 0)
      flows.push({ column, demand: undefined, units: column.units });
  }
  return flows;
}

/** Rounds every flow down, and then up again where that fits and pays, the nearest first. */
function roundFlows(master: Master, flows: Flow[], effort: Effort): WholePlan {
  const wholeUnits = ({ units }: Flow): number => Math.floor(units + TOLERANCE_UNITS);
  const fraction = (flow: Flow): number => flow.units - wholeUnits(flow);
  const plan = new WholePlan(
    master.layout,
    flows.map((flow) => ({ ...flow, units: wholeUnits(flow) })),
  );

  let rest = flows
    .filter((flow) => fraction(flow) > TOLERANCE_UNITS)
    .sort((a, b) => fraction(b) - fraction(a));
  // One flow can bring the box that makes another pay.
  for (let count = Infinity; rest.length < count;) {
    count = rest.length;
    effort.charge(MICROS_PER_TRIAL * count);
    rest = rest.filter((flow) => !(effort.isWithin(1) && plan.improveWith({ ...flow, units: 1 })));
  }
  return plan;
}
