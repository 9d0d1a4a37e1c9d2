/**
 * A lower bound on the rest of a voyage, by a backward dynamic programme over call, role and slot:
 *
 *   after(call, slot) = min over the next call made and its slot of
 *                       calls omitted between + leg + next call + after(next call, its slot)
 *
 * It forgets which calls were omitted, so it charges a broken ride in part. It is infinite exactly where no
 * voyage goes on.
 */
import { AHEAD, BEHIND, bySlot, IN_TURN, OMITTED, START, type Choices, type Ship } from "./ship.ts";
import type { CallCosts } from "./tariff.ts";

/** By call and slot, for one role. */
interface Layer {
  afterUsd: Float64Array[];
  /** With the call's own cost. */
  fromUsd: Float64Array[];
  /** The least `fromUsd` of this slot and the later ones. */
  leastUsd: Float64Array[];
}

export class CostToGo {
  readonly #layers: Layer[] = [];
  readonly #startUsd = new Float64Array(1);
  #choices: Choices;

  constructor(
    private readonly ship: Ship,
    private readonly costs: CallCosts,
  ) {
    for (const role of [IN_TURN, AHEAD, BEHIND]) {
      this.#layers[role] = { afterUsd: bySlot(ship), fromUsd: bySlot(ship), leastUsd: bySlot(ship) };
    }
    this.#choices = ship.allChoices();
  }

  afterUsd(call: number, role: number): Float64Array {
    return this.#layers[role]!.afterUsd[call]!;
  }

  /** A bound on a call and all that follows it, whatever its slot. */
  leastUsd(call: number, role: number): number {
    const first = this.#choices.first[call]!;
    return first > this.#choices.last[call]! ? Infinity : this.#layers[role]!.leastUsd[call]![first]!;
  }

  /** Returns the bound on the whole voyage. */
  update(choices: Choices): number {
    this.#choices = choices;
    const horizon = this.ship.callCount - 1;
    for (let call = horizon; call >= 0; call--) {
      if (choices.roles[call]! & IN_TURN) {
        const afterUsd = this.afterUsd(call, IN_TURN).fill(call === horizon ? 0 : Infinity);
        this.#resume(call, call + 1, afterUsd);
        this.#close(call, IN_TURN);
      }
      if (opensSwap(choices, call)) {
        this.#resume(call, call + 2, this.afterUsd(call, BEHIND).fill(Infinity));
        this.#close(call, BEHIND);
        this.#sail(call + 1, call, BEHIND, 0, this.afterUsd(call + 1, AHEAD).fill(Infinity));
        this.#close(call + 1, AHEAD);
      }
    }
    this.#resume(START, 0, this.#startUsd.fill(Infinity));
    return this.#startUsd[0]!;
  }

  /** Tries each way to go on from a call, when `open` is the first in the list that has no role yet. */
  #resume(from: number, open: number, afterUsd: Float64Array): void {
    const { roles } = this.#choices;
    let omittedUsd = 0;
    for (let next = open; next < roles.length; next++) {
      if (roles[next]! & IN_TURN) this.#sail(from, next, IN_TURN, omittedUsd, afterUsd);
      if (opensSwap(this.#choices, next)) this.#sail(from, next + 1, AHEAD, omittedUsd, afterUsd);
      if (!(roles[next]! & OMITTED)) break;
      omittedUsd += this.costs.omittedUsd[next]!;
    }
  }

  #sail(from: number, to: number, role: number, omittedUsd: number, afterUsd: Float64Array): void {
    const { first, last } = this.#choices;
    const firstLeave = from === START ? 0 : first[from]!;
    const lastLeave = from === START ? 0 : last[from]!;
    const firstBerth = first[to]!;
    const lastBerth = last[to]!;
    // The last slot has the dearest future, so a leg that cannot help it need not even be tabulated.
    if (lastLeave < firstLeave || omittedUsd + this.leastUsd(to, role) >= afterUsd[lastLeave]!) return;

    const { usd, rowStart, soonest, floorUsd } = this.ship.leg(from, to);
    const fromUsd = this.#layers[role]!.fromUsd[to]!;
    const leastUsd = this.#layers[role]!.leastUsd[to]!;
    let steps = 10;
    for (let leave = firstLeave; leave <= lastLeave; leave++) {
      let bestUsd = afterUsd[leave]! - omittedUsd;
      const soonestBerth = Math.max(firstBerth, soonest[leave]!);
      let berth = soonestBerth;
      for (; berth <= lastBerth && floorUsd + leastUsd[berth]! < bestUsd; berth++) {
        const totalUsd = usd[rowStart[berth]! + leave]! + fromUsd[berth]!;
        if (totalUsd < bestUsd) bestUsd = totalUsd;
      }
      afterUsd[leave] = bestUsd + omittedUsd;
      steps += 2 + berth - soonestBerth;
    }
    this.ship.meter.steps += steps;
  }

  #close(call: number, role: number): void {
    const layer = this.#layers[role]!;
    const afterUsd = layer.afterUsd[call]!;
    const fromUsd = layer.fromUsd[call]!;
    const leastUsd = layer.leastUsd[call]!;
    const madeUsd = this.costs.madeUsd[call]!;
    let least = Infinity;
    for (let slot = this.#choices.last[call]!; slot >= this.#choices.first[call]!; slot--) {
      fromUsd[slot] = madeUsd[slot]! + afterUsd[slot]!;
      least = Math.min(least, fromUsd[slot]!);
      leastUsd[slot] = least;
    }
  }
}

/** Whether a call may still trade places with the next in the list. */
export const opensSwap = ({ roles }: Choices, call: number): boolean =>
  (roles[call]! & BEHIND) !== 0 && (roles[call + 1]! & AHEAD) !== 0;
