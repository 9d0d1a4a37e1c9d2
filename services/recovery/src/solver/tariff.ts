/**
 * The prices through which one ship feels the rest of the fleet. Under a tariff, a voyage costs
 *
 *   its sailing + the price of each slot that it takes + the price of each mishap that is true of it
 */
import { bySlot, isBroken, OMITTED, START, type Choices, type Ride, type Ship } from "./ship.ts";

export class Tariff {
  readonly mishapUsd: Float64Array;
  readonly slotUsd: Float64Array[];
  /** By ride, what it gets back when broken, where the prices at its two ends stand for one charge. */
  readonly rebateUsd: Float64Array;
  readonly #all: Float64Array;

  constructor(ship: Ship) {
    const sizes = [ship.mishapCount, ship.rides.length, ...ship.berthHours.map((hours) => hours.length)];
    this.#all = new Float64Array(sizes.reduce((total, size) => total + size));
    let end = 0;
    const [mishapUsd, rebateUsd, ...slotUsd] = sizes.map((size) => this.#all.subarray(end, (end += size)));
    this.mishapUsd = mishapUsd!;
    this.rebateUsd = rebateUsd!;
    this.slotUsd = slotUsd;
  }

  clear(): void {
    this.#all.fill(0);
  }

  copy(other: Tariff): void {
    this.#all.set(other.#all);
  }

  equals(other: Tariff): boolean {
    const [mine, theirs] = [this.#all, other.#all];
    for (let at = 0; at < mine.length; at++) if (mine[at] !== theirs[at]) return false;
    return true;
  }
}

/**
 * A tariff laid out by call. `madeUsd` and `omittedUsd` look at one call alone and never overcharge. What a
 * broken ride costs beyond them is added once the roles of its calls are known.
 */
export class CallCosts {
  readonly madeUsd: Float64Array[];
  readonly omittedUsd: Float64Array;
  /** Laid out like the mishaps: what each end of a whole ride pays in each slot. */
  readonly #endUsd: Float64Array;
  /** By ride, what breaking it costs above the dearest slots of both its ends, and whose omission pays that. */
  readonly #breakUsd: Float64Array;
  readonly #payer: Int32Array;
  /** By call, the rides that it is the second of in the list, and the rides whose price varies with its slot. */
  readonly #closing: Ride[][];
  readonly #timed: Ride[][];
  #choices: Choices;

  constructor(private readonly ship: Ship) {
    this.madeUsd = bySlot(ship);
    this.omittedUsd = new Float64Array(ship.callCount);
    this.#endUsd = new Float64Array(ship.mishapCount);
    this.#breakUsd = new Float64Array(ship.rides.length);
    this.#payer = new Int32Array(ship.rides.length);
    this.#closing = ship.berthHours.map((_, call) =>
      ship.rides.filter(({ load, discharge }) => Math.max(load, discharge) === call),
    );
    this.#timed = ship.berthHours.map(() => []);
    this.#choices = ship.allChoices();
  }

  update(tariff: Tariff, choices: Choices): void {
    const { ship } = this;
    this.#choices = choices;
    for (let call = 0; call < ship.callCount; call++) {
      const [made, own, priced] = [this.madeUsd[call]!, ship.berthingUsd[call]!, tariff.slotUsd[call]!];
      for (let slot = choices.first[call]!; slot <= choices.last[call]!; slot++) {
        made[slot] = own[slot]! + priced[slot]!;
      }
      this.omittedUsd[call] = ship.vessel.calls[call]!.omitUsd ?? 0;
      this.#timed[call]!.length = 0;
    }
    for (const ride of ship.rides) {
      const breakUsd = this.#spreadLoad(ride, tariff) + this.#spreadDischarge(ride, tariff);
      const payer = ride.load !== START && choices.roles[ride.load]! & OMITTED ? ride.load : ride.discharge;
      this.#payer[ride.index] = payer;
      this.#breakUsd[ride.index] = breakUsd - tariff.rebateUsd[ride.index]!;
      this.omittedUsd[payer]! += this.#breakUsd[ride.index]!;
    }
    ship.meter.steps += 3 * ship.mishapCount;
  }

  /** The cost of the rides that a call's role shows to be broken, and that no omission has paid for. */
  breakageUsd(call: number, roles: Uint8Array): number {
    let usd = 0;
    for (const ride of this.#closing[call]!) {
      if (roles[this.#payer[ride.index]!] !== OMITTED && isBroken(ride, roles))
        usd += this.#breakUsd[ride.index]!;
    }
    return usd;
  }

  /** Writes the cost of each slot of a call, where a broken ride pays as in its dearest slot. */
  writeSlotCosts(call: number, roles: Uint8Array, into: Float64Array): void {
    const first = this.#choices.first[call]!;
    const last = this.#choices.last[call]!;
    const made = this.madeUsd[call]!;
    const endUsd = this.#endUsd;
    for (let slot = first; slot <= last; slot++) into[slot] = made[slot]!;
    for (const ride of this.#timed[call]!) {
      if (!isBroken(ride, roles)) continue;
      const end = ride.load === call ? ride.early : ride.late;
      const dearestUsd = endUsd[end + (ride.load === call ? first : last)]!;
      for (let slot = first; slot <= last; slot++) into[slot]! += dearestUsd - endUsd[end + slot]!;
    }
  }

  /** Returns the prices that no open slot incurs, as does its twin. */
  #spreadLoad(ride: Ride, { mishapUsd }: Tariff): number {
    const { load, early } = ride;
    if (load === START) return 0;
    const first = this.#choices.first[load]!;
    const last = this.#choices.last[load]!;
    const made = this.madeUsd[load]!;
    let usd = 0;
    for (let slot = this.ship.slotCount(load) - 1; slot >= first; slot--) {
      usd += mishapUsd[early + slot + 1]!;
      this.#endUsd[early + slot] = usd;
      made[slot]! += usd;
    }
    this.omittedUsd[load]! += usd;
    if (first < last && usd > this.#endUsd[early + last]!) this.#timed[load]!.push(ride);
    return sumRange(mishapUsd, early, early + first);
  }

  #spreadDischarge(ride: Ride, { mishapUsd }: Tariff): number {
    const { discharge, late } = ride;
    const first = this.#choices.first[discharge]!;
    const last = this.#choices.last[discharge]!;
    const made = this.madeUsd[discharge]!;
    let usd = 0;
    for (let slot = 0; slot <= last; slot++) {
      usd += mishapUsd[late + slot]!;
      this.#endUsd[late + slot] = usd;
      made[slot]! += usd;
    }
    this.omittedUsd[discharge]! += usd;
    if (first < last && usd > this.#endUsd[late + first]!) this.#timed[discharge]!.push(ride);
    return sumRange(mishapUsd, late + last + 1, late + this.ship.slotCount(discharge));
  }
}

function sumRange(values: Float64Array, first: number, last: number): number {
  let total = 0;
  for (let at = first; at <= last; at++) total += values[at]!;
  return total;
}
