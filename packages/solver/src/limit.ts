/**
 * How long a solver may run. `work` counts iterations and nodes and consults no clock, so the same
 * problem always gives the same plan; one unit is very roughly a second.
 */
export type Limit = { seconds: number } | { work: number };

/** Shares one limit among the stages of a solve. */
export class Budget {
  readonly #limit: Limit;
  readonly #startedMs: number;

  constructor(limit: Limit) {
    this.#limit = limit;
    this.#startedMs = "seconds" in limit ? performance.now() : 0;
  }

  /** A limit for the next stage: that fraction of the time that is left, or of the whole work. */
  share(fraction: number): Limit {
    if ("work" in this.#limit) return { work: this.#limit.work * fraction };
    const spentSeconds = (performance.now() - this.#startedMs) / 1000;
    return { seconds: Math.max(0, this.#limit.seconds - spentSeconds) * fraction };
  }

  /** Whether the time is up. Work runs out only inside a stage. */
  get expired(): boolean {
    const left = this.share(1);
    return "seconds" in left && left.seconds === 0;
  }
}
