/** Measures a solve against its limit: by the clock, or by counting the steps of its inner loops. */
import { Budget, type Limit } from "@fairway/solver";

/** About a third of a second. */
const STEPS_PER_WORK = 100e6;

export class Meter {
  steps = 0;
  readonly #budget: Budget;
  readonly #mostSteps: number;

  constructor(limit: Limit) {
    this.#budget = new Budget(limit);
    this.#mostSteps = "work" in limit ? limit.work * STEPS_PER_WORK : Infinity;
  }

  get isOutOfTime(): boolean {
    return this.#budget.expired;
  }

  get isSpent(): boolean {
    return this.steps >= this.#mostSteps || this.isOutOfTime;
  }
}

/** Work that pauses often, so that whoever drives it can stop at the limit or turn to something else. */
export type Pausing<Result = void> = Generator<void, Result, void>;
