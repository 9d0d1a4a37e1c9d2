import { ofKind } from "@fairway/domain";
import { requestForNetwork, settle, type Trigger, wantedOf } from "@fairway/planning";
import { filter, map, merge } from "rxjs";

/** Asks for routes and empty moves once a burst of bookings, stock counts or schedule changes has settled. */
export const onCargoNews: Trigger = (changes, state, clock) =>
  merge(
    changes.pipe(ofKind("booking", "schedule", "lease-price")),
    changes.pipe(
      ofKind("empties"),
      filter(({ reported }) => reported),
    ),
    changes.pipe(
      ofKind("alert"),
      filter(({ alert }) => alert.kind === "empties-short" && alert.status !== "cleared"),
    ),
    // Where no recovery comes, cargo that has missed its connection needs another route.
    changes.pipe(
      ofKind("plan-settled"),
      filter(({ answer, step }) => answer.planner === "recovery" && step.status === "rejected"),
    ),
    changes.pipe(
      ofKind("plan-answered"),
      filter(({ answer }) => answer.planner === "recovery" && answer.decisions.length === 0),
    ),
    wantedOf("allocation", changes),
  ).pipe(
    settle(() => state.policy.allocation, clock),
    map(requestForNetwork),
  );
