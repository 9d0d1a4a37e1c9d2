import type { Limit } from "@fairway/solver";

/** What a unit of work buys, in the estimated microseconds that the solver's steps charge. */
const MICROS_PER_WORK = 500_000;

/** Counts a solve's spending against its limit. Under a limit on work it consults no clock. */
export class Effort {
  readonly #limit: Limit;
  readonly #startedMs: number;
  #spentMicros = 0;

  constructor(limit: Limit) {
    this.#limit = limit;
    this.#startedMs = "seconds" in limit ? performance.now() : 0;
  }

  /** Estimated from counts alone, so it is the same on every run. */
  get spentMicros(): number {
    return this.#spentMicros;
  }

  charge(micros: number): void {
    this.#spentMicros += micros;
  }

  /** Whether less than that share of the limit has been spent. */
  isWithin(share: number): boolean {
    return this.#leftOf(share) > 0;
  }

  /** What a step may take before that share of the limit is spent. */
  allowance(share: number, microsPerIteration: number): { seconds?: number; iterations?: number } {
    const left = Math.max(0, this.#leftOf(share));
    return "seconds" in this.#limit ? { seconds: left } : { iterations: left / microsPerIteration };
  }

  /** The same for a `LinearModel`, whose unit of work is about a second, and at most that many of those. */
  limitFor(share: number, most: number): Limit {
    const left = Math.max(0, this.#leftOf(share));
    return "seconds" in this.#limit
      ? { seconds: Math.min(most, left) }
      : { work: Math.min(most, left / 1e6) };
  }

  #leftOf(share: number): number {
    if ("work" in this.#limit) return share * this.#limit.work * MICROS_PER_WORK - this.#spentMicros;
    return share * this.#limit.seconds - (performance.now() - this.#startedMs) / 1000;
  }
}
