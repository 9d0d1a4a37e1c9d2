/**
 * The rows that link ships, and their multipliers: one for each fault of a charge, then one for each row of
 * a quay. With multipliers that are not negative, and that share out no more than each charge's amount,
 *
 *   cost of a plan ≥ sailing + fixed charges + Σ multiplier × excess of its row
 *
 * and the right side is a constant plus a tariff for each ship.
 */
import { ALWAYS, chargesOf, type Charges } from "./charges.ts";
import type { Fleet } from "./fleet.ts";
import type { Quay } from "./quay.ts";
import { isBroken, START, type Voyage } from "./ship.ts";
import type { Tariff } from "./tariff.ts";

/** A step of length one moves the price of a whole stay by the cost of this many calls. */
const CALLS_PER_STAY = 5;

export class Links {
  readonly size: number;
  /** By row, how far its multiplier moves in a step of length one. */
  readonly scaleUsd: Float64Array;
  readonly charges: Charges;
  readonly #quays: { quay: Quay; from: number; to: number }[] = [];
  readonly #mishapUsd: Float64Array;
  readonly #holds: Uint8Array;

  constructor(private readonly fleet: Fleet) {
    this.charges = chargesOf(fleet);
    const { first, fixedUsd, amountUsd, faultStart } = this.charges;
    let size = first.length;
    for (const quay of fleet.quays) this.#quays.push({ quay, from: size, to: (size += quay.rowCount) });
    this.size = size;
    this.#mishapUsd = new Float64Array(fixedUsd.length);
    this.#holds = new Uint8Array(fixedUsd.length);

    this.scaleUsd = new Float64Array(size);
    amountUsd.forEach((usd, charge) => this.scaleUsd.fill(usd, faultStart[charge], faultStart[charge + 1]));
  }

  /** A berth has no amount of its own to measure steps by, so it goes by what a call costs. */
  scaleBerths(callUsd: number): void {
    for (const { quay, from, to } of this.#quays) {
      let rowsPerStay = 1;
      for (const { fromRow, toRow } of quay.visits) {
        fromRow.forEach((row, slot) => (rowsPerStay = Math.max(rowsPerStay, toRow[slot]! - row)));
      }
      this.scaleUsd.fill((CALLS_PER_STAY * callUsd) / rowsPerStay, from, to);
    }
  }

  /** Most connections hold, so at first each charge is shared evenly among its faults of one mishap. */
  writeOpening(into: Float64Array): void {
    const isAlone = new Float64Array(this.size);
    this.charges.second.forEach((mishap, fault) => (isAlone[fault] = mishap === ALWAYS ? 1 : 0));
    this.step(into.fill(0), isAlone, 1, into);
  }

  /** Writes each ship's tariff, and returns the constant. */
  writeTariffs(multipliers: Float64Array, tariffs: Tariff[]): number {
    const { first, second, fixedUsd, mishapStart } = this.charges;
    const mishapUsd = this.#mishapUsd;
    mishapUsd.set(fixedUsd);
    let constantUsd = 0;
    for (let fault = 0; fault < first.length; fault++) {
      const usd = multipliers[fault]!;
      if (usd === 0) continue;
      mishapUsd[first[fault]!]! += usd;
      mishapUsd[second[fault]!]! += usd;
      constantUsd -= usd;
    }
    for (const [ship, tariff] of tariffs.entries()) {
      tariff.clear();
      tariff.mishapUsd.set(mishapUsd.subarray(mishapStart[ship], mishapStart[ship + 1]));
    }
    for (const { quay, from, to } of this.#quays) {
      quay.charge(multipliers.subarray(from, to), (ship) => tariffs[ship.index]);
      for (let row = from; row < to; row++) constantUsd -= quay.berths * multipliers[row]!;
    }
    return constantUsd + mishapUsd[ALWAYS]!;
  }

  /** Writes by how much a plan exceeds each row. */
  writeExcess(plan: Voyage[], into: Float64Array): void {
    const { first, second, mishapStart } = this.charges;
    const holds = this.#holds.fill(1);
    for (const ship of this.fleet.ships) {
      const { roles, slots } = plan[ship.index]!;
      const start = mishapStart[ship.index]!;
      for (const ride of ship.rides) {
        if (isBroken(ride, roles)) continue;
        const [early, late] = [start + ride.early, start + ride.late];
        if (ride.load !== START) holds.fill(0, early, early + slots[ride.load]! + 1);
        holds.fill(0, late + slots[ride.discharge]! + 1, late + ship.slotCount(ride.discharge) + 1);
      }
    }
    for (let fault = 0; fault < first.length; fault++) {
      into[fault] = holds[first[fault]!]! + holds[second[fault]!]! - 1;
    }
    for (const { quay, from, to } of this.#quays) quay.writeExcess(plan, into.subarray(from, to));
  }

  /** Writes the valid multipliers nearest to a step from `centre` along `excess`. */
  step(centre: Float64Array, excess: Float64Array, length: number, into: Float64Array): void {
    const { amountUsd, faultStart } = this.charges;
    const { scaleUsd } = this;
    for (let row = 0; row < this.size; row++) {
      const usd = centre[row]! + length * scaleUsd[row]! * excess[row]!;
      into[row] = usd > 0 ? usd : 0;
    }
    for (let charge = 0; charge < amountUsd.length; charge++) {
      capTotal(into, faultStart[charge]!, faultStart[charge + 1]!, amountUsd[charge]!);
    }
    this.fleet.meter.steps += 6 * this.size + this.#holds.length;
  }
}

/** Lowers a run of values by one amount, but none below zero, until they total at most `most`. */
function capTotal(values: Float64Array, from: number, to: number, most: number): void {
  let cut = 0;
  for (let lastCount = -1; ;) {
    let total = 0;
    let count = 0;
    for (let at = from; at < to; at++) {
      if (values[at]! <= cut) continue;
      total += values[at]!;
      count++;
    }
    if (count === lastCount || total <= most) break;
    cut = Math.max(cut, (total - most) / count);
    lastCount = count;
  }
  if (cut > 0) for (let at = from; at < to; at++) values[at] = Math.max(0, values[at]! - cut);
}
