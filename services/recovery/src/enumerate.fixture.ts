/** The optimum by brute force. It knows no rule of the model: the checker judges every candidate. */
import { checkRecovery } from "./check.ts";
import type { Call, RecoveryPlan, RecoveryProblem, Vessel } from "./model.ts";

type Voyage = RecoveryPlan["vessels"][number];

/** Undefined when no plan is feasible. */
export function cheapestByEnumeration(problem: RecoveryProblem): number | undefined {
  const voyages = problem.vessels.map((vessel) => feasibleVoyages(problem, vessel));
  let bestUsd = Infinity;

  const choose = (chosen: Voyage[], ownUsd: number): void => {
    // Cargo can only add to what the vessels cost on their own.
    if (ownUsd >= bestUsd) return;
    if (chosen.length < voyages.length) {
      for (const { voyage, costUsd } of voyages[chosen.length]!)
        choose([...chosen, voyage], ownUsd + costUsd);
      return;
    }
    const { costUsd, violations } = checkRecovery(problem, { vessels: chosen });
    if (violations.length === 0) bestUsd = Math.min(bestUsd, costUsd);
  };
  choose([], 0);
  return bestUsd < Infinity ? bestUsd : undefined;
}

function feasibleVoyages(problem: RecoveryProblem, vessel: Vessel) {
  const alone = { ...problem, vessels: [vessel], cargo: [] };
  return [...timetables(problem.shiftHours, vessel.calls, vessel.start.hour)]
    .map((calls) => ({ id: vessel.id, calls }))
    .map((voyage) => ({ voyage, ...checkRecovery(alone, { vessels: [voyage] }) }))
    .filter(({ violations }) => violations.length === 0)
    .sort((a, b) => a.costUsd - b.costUsd);
}

/** Every subset of the calls, in every order, at every shift of their windows that keeps time running on. */
function* timetables(shiftHours: number, calls: Call[], freeHour: number): Generator<Voyage["calls"]> {
  yield [];
  for (const call of calls) {
    const others = calls.filter((other) => other !== call);
    const { gridHour = 0 } = call;
    for (let shift = Math.floor((call.earliestHour - gridHour) / shiftHours); ; shift++) {
      const berthHour = gridHour + shift * shiftHours;
      if (berthHour > call.latestHour + 0.001) break;
      if (berthHour < Math.max(freeHour, call.earliestHour) - 0.001) continue;
      for (const rest of timetables(shiftHours, others, berthHour + call.stayHours)) {
        yield [{ id: call.id, berthHour }, ...rest];
      }
    }
  }
}
