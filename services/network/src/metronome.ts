import { SECOND } from "@fairway/domain";

const SHORTEST_GAP_MS = 100;
const LONGEST_GAP_MS = 30 * SECOND;

/**
 * Lets event time run on at the wall clock's pace while no input moves it. Ticks come quickly after an input,
 * when a trigger may be waiting for quiet, and then ever more rarely, so that an idle journal hardly grows.
 */
export class Metronome {
  #clock = 0;
  #movedAtWall = 0;
  #busyAtWall = 0;

  /** The time to tick to, if a tick is due. */
  beat(clock: number, wallMs: number, wasBusy: boolean): number | undefined {
    if (wasBusy || this.#clock === 0) this.#busyAtWall = wallMs;
    if (clock !== this.#clock || clock === 0 || wallMs < this.#movedAtWall) {
      this.#clock = clock;
      this.#movedAtWall = wallMs;
      return undefined;
    }
    const gapMs = Math.min(LONGEST_GAP_MS, Math.max(SHORTEST_GAP_MS, (wallMs - this.#busyAtWall) / 4));
    if (wallMs - this.#movedAtWall < gapMs) return undefined;
    this.#clock += wallMs - this.#movedAtWall;
    this.#movedAtWall = wallMs;
    return this.#clock;
  }
}
