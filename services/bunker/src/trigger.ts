import { type ChangeOf, type NetworkState, ofKind } from "@fairway/domain";
import { requestForNetwork, settle, type Trigger, wantedOf } from "@fairway/planning";
import { filter, map, merge } from "rxjs";

/** Asks for a new bunker plan once a move in prices, schedules or tank levels has settled. */
export const onFuelNews: Trigger = (changes, state, clock) =>
  merge(
    changes.pipe(
      ofKind("price"),
      filter((quote) => movesPlan(state, quote)),
    ),
    changes.pipe(ofKind("schedule", "contract")),
    changes.pipe(
      ofKind("fuel"),
      filter(({ reported }) => reported),
    ),
    changes.pipe(
      ofKind("alert"),
      filter(({ alert }) => alert.kind === "fuel-below-reserve" && alert.status !== "cleared"),
    ),
    wantedOf("bunker", changes),
  ).pipe(
    settle(() => state.policy.bunker, clock),
    map(requestForNetwork),
  );

function movesPlan(state: NetworkState, { port, grade }: ChangeOf<"price">): boolean {
  if (port.calls.size === 0) return false;
  const assumed = port.assumedPrices.get(grade);
  return (
    assumed === undefined ||
    Math.abs(port.quotes.get(grade)!.value / assumed - 1) >= state.policy.bunker.minPriceDrift
  );
}
