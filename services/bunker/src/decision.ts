import {
  comingCalls,
  HOUR,
  type NetworkState,
  portName,
  roundTo,
  say,
  sumOf,
  vesselOf,
} from "@fairway/domain";
import { cents, checked, type Draft, partsInCents } from "@fairway/planning";
import type { BunkerDecision, Stem, VesselBunkering } from "@fairway/schemas";
import { checkBunker } from "./check.ts";
import type { BunkerActions, BunkerPlan, BunkerVessel } from "./model.ts";
import { type Cut, isOrdered } from "./problem.ts";
import { priceOf, standingPlan } from "./standing-plan.ts";

const joined = (plans: Iterable<BunkerActions>): BunkerActions => ({
  purchases: [...plans].flatMap((plan) => plan.purchases),
  substitutions: [...plans].flatMap((plan) => plan.substitutions),
});

/** The solver's plan for the vessels where it is needed or worth a change, or nothing if there are none. */
export function draftDecision(
  state: NetworkState,
  cut: Cut,
  plan: BunkerPlan,
): Draft<BunkerDecision> | undefined {
  const { problem } = cut;
  const standing = problem.vessels.map((vessel) => standingPlan(problem, vessel, cut.calls.get(vessel.id)!));
  const chosen = problem.vessels.map(({ id }): BunkerActions => ({
    purchases: plan.purchases.filter(({ vessel }) => vessel === id),
    substitutions: plan.substitutions.filter(({ vessel }) => vessel === id),
  }));

  let verdict = checked(checkBunker(problem, plan));
  for (const [index, former] of standing.entries()) {
    if (!former.holds) continue;
    const kept = checkBunker(problem, joined(chosen.with(index, former)));
    if (kept.violations.length > 0 || kept.costUsd - verdict.costUsd > state.policy.bunker.minGainUsd)
      continue;
    chosen[index] = former;
    verdict = kept;
  }

  const vessels = problem.vessels
    .flatMap((vessel, index) =>
      chosen[index] === standing[index] ? [] : [bunkeringFor(state, cut, vessel, chosen[index]!)],
    )
    .filter((bunkering) => differsFromStanding(state, bunkering));
  if (vessels.length === 0) return undefined;

  const baselineUsd = checkBunker(problem, joined(standing)).costUsd;
  const added = vessels.flatMap(({ stems }) => stems).filter((stem) => addedTonnes(state, stem) > 0);
  const { orderLeadHours } = state.policy.bunker;
  const changeable = vessels.flatMap(({ vessel }) =>
    cut.calls.get(vessel)!.filter((call) => !isOrdered(state, call)),
  );
  return {
    type: "BunkerDecision",
    summary: summarise(state, vessels, added, baselineUsd - verdict.costUsd),
    costUsd: cents(verdict.costUsd),
    baselineUsd: cents(baselineUsd),
    boundUsd: cents(Math.min(plan.boundUsd, verdict.costUsd)),
    costPartsUsd: partsInCents(verdict.parts),
    spendUsd: cents(sumOf(added, (stem) => addedTonnes(state, stem) * stem.usdPerTonne)),
    decideBy: changeable.reduce(
      (earliest, call) => Math.min(earliest, Math.floor(call.eta - orderLeadHours * HOUR)),
      Math.round(state.now + state.policy.approval.withinHours * HOUR),
    ),
    vessels,
  };
}

function bunkeringFor(
  state: NetworkState,
  { problem, calls }: Cut,
  vessel: BunkerVessel,
  actions: BunkerActions,
): VesselBunkering {
  const planned = calls.get(vessel.id)!;
  const coming = comingCalls(vesselOf(state, vessel.id));
  const bought = actions.purchases.map((purchase): Stem => {
    const { id: call, port, eta: at } = planned[purchase.call]!;
    const usdPerTonne = priceOf(problem, vessel.calls[purchase.call]!, purchase)!;
    return {
      call,
      port,
      at,
      grade: purchase.grade,
      tonnes: roundTo(3, purchase.tonnes),
      usdPerTonne,
      contract: purchase.contract,
    };
  });
  return {
    vessel: vessel.id,
    stems: [
      ...coming.filter((call) => isOrdered(state, call)).flatMap((call) => call.stems),
      ...bought.sort((a, b) => a.at - b.at),
    ],
    substitutions: [
      ...coming.slice(0, coming.indexOf(planned[0]!)).flatMap((call) => call.substitutions),
      ...actions.substitutions.map(({ call, grade, replaces, tonnes }) => ({
        call: planned[call]!.id,
        grade,
        replaces,
        tonnes: roundTo(3, tonnes),
      })),
    ],
  };
}

function differsFromStanding(
  state: NetworkState,
  { vessel, stems, substitutions }: VesselBunkering,
): boolean {
  const coming = comingCalls(vesselOf(state, vessel));
  const fingerprint = (plan: Omit<VesselBunkering, "vessel">): string =>
    JSON.stringify([
      plan.stems.map(({ call, grade, tonnes, contract }) => [call, grade, tonnes, contract].join()).sort(),
      plan.substitutions
        .map(({ call, grade, replaces, tonnes }) => [call, grade, replaces, tonnes].join())
        .sort(),
    ]);
  const standing = {
    stems: coming.flatMap((call) => call.stems),
    substitutions: coming.flatMap((call) => call.substitutions),
  };
  return fingerprint({ stems, substitutions }) !== fingerprint(standing);
}

/** By how much a stem exceeds what the standing plan buys of that grade there, on the same terms. */
function addedTonnes(state: NetworkState, { call, grade, contract, tonnes }: Stem): number {
  const standing = state.calls
    .get(call)!
    .stems.filter((stem) => stem.grade === grade && stem.contract === contract);
  return tonnes - sumOf(standing, (stem) => stem.tonnes);
}

function summarise(
  state: NetworkState,
  vessels: VesselBunkering[],
  added: Stem[],
  savingUsd: number,
): string {
  const names = say.list(
    vessels.map(({ vessel }) => vesselOf(state, vessel).spec.name),
    2,
  );
  const saving = savingUsd >= 1 ? `, saving ${say.usd(savingUsd)}` : "";
  const [largest] = added.toSorted((a, b) => addedTonnes(state, b) - addedTonnes(state, a));
  if (!largest) return `Buy less fuel for ${names}${saving}.`;
  const buyer = state.calls.get(largest.call)!.vessel.spec.name;
  const stem = `${say.tonnes(largest.tonnes)} of ${largest.grade} at ${portName(state, largest.port)} for ${say.usd(largest.usdPerTonne)} a tonne`;
  return vessels.length === 1
    ? `Change the stems of ${names}${saving}: it takes ${stem}.`
    : `Change the stems of ${names}${saving}: ${buyer} takes ${stem}.`;
}
