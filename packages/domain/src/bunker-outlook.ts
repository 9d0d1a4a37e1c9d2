import type { PlanAnswered, Stem, Tank } from "@fairway/schemas";
import { comingCalls } from "./calls.ts";
import type { Step } from "./changes.ts";
import { arrivalTonnes, type Bunkering, bunkeringOf } from "./fuel.ts";
import { type Call, type Contract, type NetworkState, portOf } from "./state.ts";
import { DAY } from "./time.ts";

const WEEK = 7 * DAY;

/** How far bunker plans reach. It moves once a week, or every plan would have a new end and new last stems. */
export const bunkerHorizon = ({ now, policy }: NetworkState): number =>
  Math.ceil((now + policy.bunker.horizonDays * DAY) / WEEK) * WEEK;

/** What should be lifted under a contract by the horizon. One that runs past it owes only its share of the time so far. */
export function dueTonnes(state: NetworkState, { terms }: Contract): number {
  const until = bunkerHorizon(state);
  return (
    terms.minTonnes *
    (until >= terms.until ? 1 : Math.max(0, (until - terms.from) / (terms.until - terms.from)))
  );
}

export const plannedStems = (state: NetworkState): Stem[] =>
  [...state.vessels.values()].flatMap(comingCalls).flatMap((call) => call.stems);

export function tonnesByContract(stems: Iterable<Pick<Stem, "contract" | "tonnes">>): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { contract, tonnes } of stems)
    if (contract !== null) totals.set(contract, tonnes + (totals.get(contract) ?? 0));
  return totals;
}

/** A dip below the reserve that whole tonnes and a slightly changed speed explain. */
export const toleratedDipTonnes = ({ reserveTonnes }: Pick<Tank, "reserveTonnes">): number =>
  2 + 0.02 * reserveTonnes;

/** Notes what the planner has now seen, and which vessels even its best plan leaves short. */
export function recordBunkerAnswer(step: Step, answer: PlanAnswered): void {
  const { state } = step;
  for (const { port, grade, usdPerTonne } of answer.assumedPrices)
    portOf(state, port).assumedPrices.set(grade, usdPerTonne);
  // An answer that repeats a waiting proposal carries no decision of its own.
  const proposed = new Map(
    [...state.waitingPlans.values()]
      .flatMap(({ decisions }) => decisions)
      .flatMap((decision) => (decision.type === "BunkerDecision" ? decision.vessels : []))
      .map((plan) => [plan.vessel, plan]),
  );
  const standings = answer.decisions.flatMap((decision) =>
    decision.type === "BunkerDecision" ? decision.contracts : [],
  );
  for (const contract of standings.flatMap(({ contract: id }) => state.contracts.get(id) ?? []))
    contract.isReported = true;
  const until = bunkerHorizon(state);

  for (const vessel of state.vessels.values()) {
    vessel.unplannedTonnes.clear();
    const plan = proposed.get(vessel.id);
    const bunkeringAt = (call: Call): Bunkering => (plan && !call.made ? bunkeringOf(plan, call) : call);
    const fallsShort = (tank: Tank): boolean =>
      [...arrivalTonnes(vessel, tank.grade, bunkeringAt)].some(
        ([call, tonnes]) =>
          !call.made && call.eta <= until && tonnes < tank.reserveTonnes - toleratedDipTonnes(tank) - 1,
      );
    const shortGrades = vessel.spec.tanks.filter(fallsShort).map(({ grade }) => grade);
    if (shortGrades.join() === vessel.shortGrades.join()) continue;
    vessel.shortGrades = shortGrades;
    step.note({ kind: "fuel", vessel, reported: false });
  }
}
