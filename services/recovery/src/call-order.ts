/** Which calls a vessel may omit or swap. Indices are places in its list of calls. */
import type { Call } from "./model.ts";

const isPinnedToSwap = (calls: Call[], index: number): boolean =>
  calls[index]?.mustSwap === true || calls[index - 1]?.mustSwap === true;

export const mayOmit = (calls: Call[], index: number): boolean =>
  index < calls.length - 1 && calls[index]?.mayOmit === true && !isPinnedToSwap(calls, index);

export const mayKeepPlace = (calls: Call[], index: number): boolean =>
  !calls[index]?.mustOmit && !isPinnedToSwap(calls, index);

/** Whether the call after `index` may be made just before it. */
export function maySwap(calls: Call[], index: number): boolean {
  if (index < 0 || index + 2 >= calls.length) return false;
  if (calls[index - 1]?.mustSwap || calls[index + 1]!.mustSwap) return false;
  return calls.slice(index, index + 2).every((call) => call.mayMove !== false && !call.mustOmit);
}
