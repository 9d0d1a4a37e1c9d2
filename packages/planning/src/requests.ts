import { type Change, type ChangeOf, mergeCauses, ofKind, type PlannerName } from "@fairway/domain";
import { filter, type Observable } from "rxjs";
import { type Request, WHOLE_NETWORK } from "./planner.ts";

/** A person asked this planner for a plan, or one of its proposals lapsed. */
export const wantedOf = (
  planner: PlannerName,
  changes: Observable<Change>,
): Observable<ChangeOf<"plan-wanted">> =>
  changes.pipe(
    ofKind("plan-wanted"),
    filter((wanted) => wanted.planner === planner),
  );

const isRoutine = ({ kind }: Change): boolean =>
  kind === "booking" || kind === "price" || kind === "lease-price";

/** Causes are bounded, so the rare ones go first: a flood of bookings must not crowd out a delay. */
export function requestForNetwork(burst: Change[]): Request {
  const ranked = [...burst.filter((change) => !isRoutine(change)), ...burst.filter(isRoutine)];
  return { scope: WHOLE_NETWORK, causes: mergeCauses(ranked.map((change) => change.causes)) };
}
