/**
 * The forward dynamic programme along one order of calls, a turn at a time:
 *
 *   reach(turn, slot) = min over the slots of the turn before of reach + leg, plus the call's own cost
 *
 * A slot is sailed on from only if it is cheaper than every earlier one, and can still beat the ceiling.
 */
import type { CostToGo } from "./cost-to-go.ts";
import { OMITTED, START, type Choices, type Ship, type Voyage } from "./ship.ts";
import type { CallCosts } from "./tariff.ts";

class Turn {
  call = START;
  readonly callUsd: Float64Array;
  readonly reachUsd: Float64Array;
  readonly restUsd: Float64Array;
  readonly cameFrom: Int32Array;
  /** The slots worth sailing on from, ever later and cheaper. */
  readonly front: Int32Array;
  frontSize = 1;
  /** What was paid for omissions and broken rides on the way in. */
  extraUsd = 0;

  constructor(slots: number) {
    this.callUsd = new Float64Array(slots);
    this.reachUsd = new Float64Array(slots);
    this.restUsd = new Float64Array(slots);
    this.cameFrom = new Int32Array(slots);
    this.front = new Int32Array(slots);
  }
}

/** Turn 0 is the vessel's start. */
export class Track {
  /** Zero while undecided. */
  readonly roles: Uint8Array;
  choices: Choices;
  ceilingUsd = Infinity;
  readonly #turns: Turn[];

  constructor(
    private readonly ship: Ship,
    private readonly costs: CallCosts,
    private readonly toGo: CostToGo,
  ) {
    const slots = Math.max(1, ...ship.berthHours.map((hours) => hours.length));
    this.#turns = Array.from({ length: ship.callCount + 1 }, () => new Turn(slots));
    this.roles = new Uint8Array(ship.callCount);
    this.choices = ship.allChoices();
  }

  cheapestUsd(turn: number): number {
    const { reachUsd, front, frontSize } = this.#turns[turn]!;
    return reachUsd[front[frontSize - 1]!]!;
  }

  /** Makes a call in the given turn. False if no voyage below the ceiling does so. */
  advance(turn: number, call: number, extraUsd: number): boolean {
    const role = this.roles[call]!;
    const spentUsd = this.cheapestUsd(turn - 1) + extraUsd;
    if (!(spentUsd + this.toGo.leastUsd(call, role) < this.ceilingUsd)) return false;

    const before = this.#turns[turn - 1]!;
    const now = this.#turns[turn]!;
    const { usd, rowStart, floorUsd } = this.ship.leg(before.call, call);
    const { callUsd, reachUsd, cameFrom, front } = now;
    const afterUsd = this.toGo.afterUsd(call, role);
    this.costs.writeSlotCosts(call, this.roles, callUsd);

    let size = 0;
    let steps = 40;
    for (let slot = this.choices.first[call]!; slot <= this.choices.last[call]!; slot++) {
      reachUsd[slot] = Infinity;
      steps += 3;
      const roomUsd = this.ceilingUsd - callUsd[slot]! - afterUsd[slot]!;
      if (!(spentUsd + floorUsd < roomUsd)) continue;
      const row = rowStart[slot]!;
      let bestUsd = Infinity;
      for (let label = 0; label < before.frontSize; label++, steps++) {
        const leave = before.front[label]!;
        const totalUsd = before.reachUsd[leave]! + usd[row + leave]!;
        if (totalUsd === Infinity) break;
        if (totalUsd >= bestUsd) continue;
        bestUsd = totalUsd;
        cameFrom[slot] = leave;
      }
      if (!(bestUsd + extraUsd < roomUsd)) continue;
      reachUsd[slot] = bestUsd + extraUsd + callUsd[slot]!;
      if (size === 0 || reachUsd[slot]! < reachUsd[front[size - 1]!]!) front[size++] = slot;
    }
    this.ship.meter.steps += steps;
    now.call = call;
    now.frontSize = size;
    now.extraUsd = extraUsd;
    return size > 0;
  }

  /** Sails another track's turns again once every role is known, which makes their costs exact. */
  retrace(draft: Track, lastTurn: number): boolean {
    this.roles.set(draft.roles);
    this.choices = draft.choices;
    this.ceilingUsd = draft.ceilingUsd;
    for (let turn = 1; turn <= lastTurn; turn++) {
      const { call, extraUsd } = draft.#turns[turn]!;
      if (!this.advance(turn, call, extraUsd)) return false;
    }
    return true;
  }

  cheapestVoyage(lastTurn: number): Voyage {
    const { ship, roles } = this;
    const slots = new Int32Array(ship.callCount);
    const { front, frontSize } = this.#turns[lastTurn]!;
    let slot = front[frontSize - 1]!;
    let sailingUsd = 0;
    for (let turn = lastTurn; turn > 0; turn--) {
      const { call, cameFrom } = this.#turns[turn]!;
      const { usd, rowStart } = ship.leg(this.#turns[turn - 1]!.call, call);
      slots[call] = slot;
      sailingUsd += ship.berthingUsd[call]![slot]! + usd[rowStart[slot]! + cameFrom[slot]!]!;
      slot = cameFrom[slot]!;
    }
    for (let call = 0; call < roles.length; call++) {
      if (roles[call] === OMITTED) sailingUsd += ship.vessel.calls[call]!.omitUsd ?? 0;
    }
    return { roles: roles.slice(), slots, sailingUsd };
  }

  /** Widens `kept` to take in every voyage in this order that stays below the ceiling. */
  keepAffordable(lastTurn: number, kept: Choices): void {
    const { first, last } = this.choices;
    for (let call = 0; call < this.roles.length; call++) kept.roles[call]! |= this.roles[call]!;
    for (let turn = lastTurn; turn > 0; turn--) {
      const { call, reachUsd, restUsd } = this.#turns[turn]!;
      for (let slot = first[call]!; slot <= last[call]!; slot++) {
        restUsd[slot] = Infinity;
        if (reachUsd[slot] === Infinity) continue;
        restUsd[slot] = turn === lastTurn ? 0 : this.#restUsd(turn, slot);
        if (reachUsd[slot]! + restUsd[slot]! >= this.ceilingUsd) continue;
        kept.first[call] = Math.min(kept.first[call]!, slot);
        kept.last[call] = Math.max(kept.last[call]!, slot);
      }
    }
  }

  #restUsd(turn: number, leave: number): number {
    const { call, callUsd, restUsd, extraUsd } = this.#turns[turn + 1]!;
    const { usd, rowStart, soonest } = this.ship.leg(this.#turns[turn]!.call, call);
    const first = Math.max(soonest[leave]!, this.choices.first[call]!);
    const last = this.choices.last[call]!;
    let bestUsd = Infinity;
    for (let slot = first; slot <= last; slot++) {
      const totalUsd = usd[rowStart[slot]! + leave]! + callUsd[slot]! + restUsd[slot]!;
      if (totalUsd < bestUsd) bestUsd = totalUsd;
    }
    this.ship.meter.steps += Math.max(0, last - first);
    return bestUsd + extraUsd;
  }
}
