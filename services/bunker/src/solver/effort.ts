import type { Limit } from "@fairway/solver";

/** Counts a solve's work, or watches its clock, as its limit asks. */
export class Effort {
  readonly #limit: Limit;
  readonly #startedMs: number;
  #work = 0;

  constructor(limit: Limit) {
    this.#limit = limit;
    this.#startedMs = "seconds" in limit ? performance.now() : 0;
  }

  spend(work: number): void {
    this.#work += work;
  }

  /** What is left until that share of the whole limit is used. */
  until(share: number): Limit {
    if ("work" in this.#limit) return { work: Math.max(0, share * this.#limit.work - this.#work) };
    const spentSeconds = (performance.now() - this.#startedMs) / 1000;
    return { seconds: Math.max(0, share * this.#limit.seconds - spentSeconds) };
  }

  /** The same for a `LinearModel`, whose unit of work is twice as long. */
  forHighs(share: number): Limit {
    const left = this.until(share);
    return "work" in left ? { work: left.work / 2 } : left;
  }

  hasUsed(share: number): boolean {
    const left = this.until(share);
    return ("work" in left ? left.work : left.seconds) === 0;
  }
}
