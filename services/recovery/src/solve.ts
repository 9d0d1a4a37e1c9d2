/**
 * The recovery solver. Vessels meet only in transshipments and berths, so with prices on those links each is
 * a small dynamic programme. The prices give a bound, local search gives plans, and branching closes the gap.
 * `docs/recovery-solver.md` has the method, and `solver/` its parts.
 */
import { NoPlanError, type Solve } from "@fairway/solver";
import type { RecoveryPlan, RecoveryProblem } from "./model.ts";
import { independentParts } from "./solver/components.ts";
import { Fleet } from "./solver/fleet.ts";
import { Meter, type Pausing } from "./solver/meter.ts";
import { RELATIVE_GAP, TreeSearch } from "./solver/tree-search.ts";

interface Part {
  search: TreeSearch;
  running: Pausing;
  steps: number;
  isDone: boolean;
}

/** How long one part is searched before the others are looked at: a fraction of a millisecond. */
const STEPS_PER_TURN = 1e5;
const NONE_IN_TIME = "No recovery plan was found within the limit";

/**
 * The cheapest recovery found within the limit, with a bound. When there is none, a `NoPlanError` names
 * the vessel and call that cannot be made, or the port whose berths do not suffice.
 */
export const solveRecovery: Solve<RecoveryProblem, RecoveryPlan> = (problem, limit) =>
  new Promise((resolve) => resolve(solveWithin(problem, new Meter(limit))));

function solveWithin(problem: RecoveryProblem, meter: Meter): RecoveryPlan {
  const parts = independentParts(problem).map((part) => begin(part, meter));
  const total = (usd: (search: TreeSearch) => number): number =>
    parts.reduce((sum, { search }) => sum + usd(search), 0);
  const costUsd = (): number => total((search) => search.costUsd);
  const boundUsd = (): number => total((search) => search.boundUsd);

  for (;;) {
    const overfull = parts.find(({ search, isDone }) => isDone && !search.plan);
    if (overfull) throw new NoPlanError(blameBerths(overfull.search.fleet.problem, meter));
    const open = parts.filter(({ isDone }) => !isDone);
    if (open.length === 0 || meter.isSpent || boundUsd() >= costUsd() * (1 - RELATIVE_GAP)) break;
    takeTurn(
      open.reduce((most, part) => (urgency(part) > urgency(most) ? part : most)),
      meter,
    );
  }

  if (costUsd() === Infinity) throw new NoPlanError(NONE_IN_TIME);
  const voyages = new Map(
    parts.flatMap(({ search }) => search.fleet.timetable(search.plan!)).map((voyage) => [voyage.id, voyage]),
  );
  return {
    costUsd: costUsd(),
    boundUsd: Math.max(0, boundUsd()),
    vessels: problem.vessels.map(({ id }) => voyages.get(id)!),
  };
}

/** Sets a part up and tries for a first plan. Only the clock cuts that short, however little the work. */
function begin(problem: RecoveryProblem, meter: Meter): Part {
  const search = new TreeSearch(new Fleet(problem, meter));
  const part = { search, running: search.run(), steps: 1, isDone: false };
  while (!part.isDone && !search.plan && !search.hasBegun) {
    if (meter.isOutOfTime) throw new NoPlanError(NONE_IN_TIME);
    takeTurn(part, meter);
  }
  return part;
}

function takeTurn(part: Part, meter: Meter): void {
  const startStep = meter.steps;
  while (!part.isDone && meter.steps - startStep < STEPS_PER_TURN) {
    part.isDone = part.running.next().done === true;
    meter.steps += 300;
  }
  part.steps += meter.steps - startStep;
}

/** Effort goes to the parts in proportion to their gaps, and first to any without a plan. */
const urgency = ({ search, steps }: Part): number => (search.costUsd - search.boundUsd) / steps;

/** Each vessel has a voyage of its own, so berths are at fault. Lifts each port's limits that are not. */
function blameBerths(problem: RecoveryProblem, meter: Meter): string {
  const isOverfull = (ports: string[]): boolean => {
    const berthLimits = problem.berthLimits.filter(({ port }) => ports.includes(port));
    const search = new TreeSearch(new Fleet({ ...problem, cargo: [], berthLimits }, meter));
    const part = { search, running: search.run(), steps: 0, isDone: false };
    while (!part.isDone && !search.plan && !meter.isSpent) takeTurn(part, meter);
    return part.isDone && !search.plan;
  };

  const called = new Set(problem.vessels.flatMap(({ calls }) => calls.map(({ port }) => port)));
  const limited = [...new Set(problem.berthLimits.map(({ port }) => port))].filter((port) =>
    called.has(port),
  );
  let blamed = limited;
  for (const port of limited) {
    const others = blamed.filter((other) => other !== port);
    if (others.length > 0 && !meter.isSpent && isOverfull(others)) blamed = others;
  }
  return `The berths at ${blamed.join(" and ")} do not suffice for the calls that must be made`;
}
