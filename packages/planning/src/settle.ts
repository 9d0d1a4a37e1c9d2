import { SECOND } from "@fairway/domain";
import {
  buffer,
  connect,
  exhaustMap,
  filter,
  merge,
  type OperatorFunction,
  startWith,
  switchMap,
  take,
} from "rxjs";
import type { EventClock } from "./event-clock.ts";

export interface Patience {
  quietSeconds: number;
  maxWaitSeconds: number;
}

/** Gathers a burst, and lets it go once it has gone quiet, or has lasted too long. */
export function settle<Item>(patience: () => Patience, clock: EventClock): OperatorFunction<Item, Item[]> {
  return connect((items) => {
    const burstEnds = items.pipe(
      exhaustMap(() => {
        const { quietSeconds, maxWaitSeconds } = patience();
        const quiet = items.pipe(
          startWith(null),
          switchMap(() => clock.after(quietSeconds * SECOND)),
        );
        return merge(quiet, clock.after(maxWaitSeconds * SECOND)).pipe(take(1));
      }),
    );
    return items.pipe(
      buffer(burstEnds),
      filter((burst) => burst.length > 0),
    );
  });
}
