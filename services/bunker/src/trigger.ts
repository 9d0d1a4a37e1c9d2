import { type ChangeOf, comingCalls, isPastOrdering, type NetworkState, ofKind } from "@fairway/domain";
import { requestForNetwork, settle, type Trigger, wantedOf } from "@fairway/planning";
import type { Stem } from "@fairway/schemas";
import { filter, map, merge } from "rxjs";

/** Asks for a new bunker plan once a move in prices, schedules or tank levels has settled. */
export const onFuelNews: Trigger = (changes, state, clock) =>
  merge(
    changes.pipe(
      ofKind("price"),
      filter((quote) => movesPlan(state, quote)),
    ),
    changes.pipe(
      ofKind("fuel"),
      filter((reading) => differsFromPlan(state, reading)),
    ),
    changes.pipe(
      ofKind("alert"),
      filter((change) => putsReserveAtRisk(change)),
    ),
    changes.pipe(ofKind("schedule", "contract", "port")),
    wantedOf("bunker", changes),
  ).pipe(
    settle(() => state.policy.bunker, clock),
    map(requestForNetwork),
  );

/** A rise matters where fuel is to be bought, and a fall where a vessel that calls there means to pay more. */
function movesPlan(state: NetworkState, { port, grade }: ChangeOf<"price">): boolean {
  const assumed = port.assumedPrices.get(grade);
  if (assumed === undefined) return port.calls.size > 0;
  const usdPerTonne = port.quotes.get(grade)!.value;
  if (Math.abs(usdPerTonne / assumed - 1) < state.policy.bunker.minPriceDrift) return false;
  // A proposal that waits was made on the old price, and its stems are not in the state.
  if ([...state.waitingPlans.values()].some(({ planner }) => planner === "bunker")) return true;

  const calls = [...port.calls].filter((call) => !call.omitted && !isPastOrdering(state, call));
  if (usdPerTonne > assumed)
    return calls.some(({ stems }) => stems.some((stem) => stem.grade === grade && stem.contract === null));
  const isDearer = (stem: Stem): boolean => stem.usdPerTonne > usdPerTonne;
  return calls.some(({ vessel }) =>
    comingCalls(vessel).some((call) => !isPastOrdering(state, call) && call.stems.some(isDearer)),
  );
}

const differsFromPlan = (state: NetworkState, { vessel, reported }: ChangeOf<"fuel">): boolean =>
  reported &&
  [...vessel.unplannedTonnes.values()].some(
    (tonnes) => Math.abs(tonnes) >= state.policy.bunker.minFuelDriftTonnes,
  );

/** An alert that has only become more urgent is no news to the planner, which may itself have made it so. */
const putsReserveAtRisk = ({ alert, previous }: ChangeOf<"alert">): boolean =>
  alert.kind === "fuel-below-reserve" &&
  alert.status !== "cleared" &&
  (alert.tonnes ?? 0) > (previous?.tonnes ?? 0);
