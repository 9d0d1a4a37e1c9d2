/** Measures a solve against its limit: by the clock, or by counting the steps of its inner loops. */
import { Budget, NoPlanError, type Limit } from "@fairway/solver";

/** A third to half of a second. */
const STEPS_PER_WORK = 40e6;

export const NONE_IN_TIME = "No recovery plan was found within the limit";

export class Meter {
  steps = 0;
  readonly #budget: Budget;
  readonly #mostSteps: number;

  constructor(limit: Limit) {
    this.#budget = new Budget(limit);
    this.#mostSteps = "work" in limit ? limit.work * STEPS_PER_WORK : Infinity;
  }

  /** For what precedes a first plan, which only the clock cuts short, however little the work. */
  failIfLate(): void {
    if (this.#budget.expired) throw new NoPlanError(NONE_IN_TIME);
  }

  get isSpent(): boolean {
    return this.steps >= this.#mostSteps || this.#budget.expired;
  }
}

/** Work that pauses often, so that whoever drives it can stop at the limit or turn to something else. */
export type Pausing<Result = void> = Generator<void, Result, void>;
