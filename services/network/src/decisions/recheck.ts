import { type NetworkState, say } from "@fairway/domain";
import type { Decision } from "@fairway/schemas";
import { staleAllocation } from "./recheck-allocation.ts";
import { staleBunkering } from "./recheck-bunker.ts";
import { staleRecovery } from "./recheck-recovery.ts";

/** Why a plan no longer holds in the present state, if it does not. Changes that it does not touch are ignored. */
export function staleness(state: NetworkState, decisions: readonly Decision[]): string | undefined {
  const [first] = decisions;
  if (!first) return undefined;
  if (first.decideBy < state.now) return `it had to be decided by ${say.time(first.decideBy)}`;
  const [reason] =
    first.type === "RecoveryDecision"
      ? staleRecovery(state, first)
      : first.type === "BunkerDecision"
        ? staleBunkering(state, first)
        : staleAllocation(state, decisions);
  return reason;
}
