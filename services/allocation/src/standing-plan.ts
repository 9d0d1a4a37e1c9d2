import { isSailable } from "@fairway/domain";
import { checkAllocation } from "./check.ts";
import { leasesNeeded } from "./leases.ts";
import type { AllocationActions, AllocationProblem, EmptyRide } from "./model.ts";
import type { Cut } from "./problem.ts";

/** What happens without a new plan: the empties sail as ordered where they still can, and leases fill the gaps. */
export function standingPlan({ problem, calls, movable }: Cut): AllocationActions {
  const ordered = movable.filter(isSailable).map(({ load, discharge, ffe }): EmptyRide => {
    const coming = calls.get(load.vessel.id)!;
    return { voyage: load.vessel.id, board: coming.indexOf(load), leave: coming.indexOf(discharge), ffe };
  });
  const withLeases = (empties: EmptyRide[]): AllocationActions => ({
    routes: [],
    empties,
    leases: leasesNeeded(problem, [], empties),
  });
  const isSound = (empties: EmptyRide[]): boolean =>
    checkAllocation(problem, withLeases(empties)).violations.length === 0;
  if (isSound(ordered)) return withLeases(ordered);
  return withLeases(
    ordered.reduce<EmptyRide[]>((kept, ride) => (isSound([...kept, ride]) ? [...kept, ride] : kept), []),
  );
}

/** The same problem with some empty rides taken as given. */
export function withRidesFixed(problem: AllocationProblem, empties: EmptyRide[]): AllocationProblem {
  const fixed = structuredClone(problem);
  const change = (port: string, hour: number, ffe: number): void =>
    void (fixed.ports.find(({ code }) => code === port)!.stockChanges ??= []).push({ hour, ffe });
  for (const { voyage, board, leave, ffe } of empties) {
    const { calls } = fixed.voyages.find(({ id }) => id === voyage)!;
    for (const call of calls.slice(board, leave)) call.reservedFfe = (call.reservedFfe ?? 0) + ffe;
    change(calls[board]!.port, calls[board]!.departHour, -ffe);
    change(calls[leave]!.port, calls[leave]!.arriveHour + problem.minConnectionHours, ffe);
  }
  return fixed;
}
