/**
 * Cargo as charges. A shipment has two, for misconnection and for delay, and each falls due if any of its
 * faults occurs. A fault is a pair of mishaps that both hold, such as "the inbound ride lands in slot i or
 * after" and "the onward ride loads too early for slot i". A fault of one mishap is paired with `ALWAYS`.
 *
 *   due(charge) ≥ holds(first) + holds(second) − 1     for each of its faults
 */
import type { Fleet } from "./fleet.ts";
import { OMITTED, AHEAD, START, type Ride } from "./ship.ts";
import type { Shipment } from "./shipment.ts";

/** Mishaps are numbered through the fleet, ship by ship, after this one that holds in every plan. */
export const ALWAYS = 0;

export interface Charges {
  /** By ship, the number of its first mishap. One more entry ends the last ship's. */
  mishapStart: number[];
  /** By mishap, the charges that have no other fault, and so need no multiplier. */
  fixedUsd: Float64Array;
  /** By charge, for those of several faults. */
  amountUsd: number[];
  /** By charge, the number of its first fault. One more entry ends the last charge's. */
  faultStart: number[];
  /** By fault. */
  first: Int32Array;
  second: Int32Array;
}

type Fault = [number, number];

export function chargesOf({ ships, shipments, meter }: Fleet): Charges {
  const mishapStart = [ALWAYS + 1];
  for (const ship of ships) mishapStart.push(mishapStart.at(-1)! + ship.mishapCount);
  const roles = ships.map((ship) => ship.allChoices().roles);
  const early = (ride: Ride, slot: number): number => mishapStart[ride.ship.index]! + ride.early + slot;
  const late = (ride: Ride, slot: number): number => mishapStart[ride.ship.index]! + ride.late + slot;

  function faultsOf({ rides, readySlot, onwardSlots }: Shipment, lateSlot: number): Fault[] {
    const faults: Fault[] = [];
    for (const [at, ride] of rides.entries()) {
      const slots = ride.ship.slotCount(ride.discharge);
      const mayBeEarly = at === 0 && readySlot > 0;
      const mayBeLate = at === rides.length - 1 && lateSlot < slots;
      if (mayBeEarly) faults.push([early(ride, readySlot), ALWAYS]);
      if (mayBeLate) faults.push([late(ride, lateSlot), ALWAYS]);
      if (!mayBeEarly && !mayBeLate && mayBreak(ride, roles[ride.ship.index]!)) {
        faults.push([late(ride, slots), ALWAYS]);
      }
      onwardSlots[at]?.forEach((needed, slot, all) => {
        if (needed > (all[slot - 1] ?? 0)) faults.push([late(ride, slot), early(rides[at + 1]!, needed)]);
      });
    }
    return faults;
  }

  const merged = new Map<string, { usd: number; faults: Fault[] }>();
  for (const shipment of shipments) {
    meter.failIfLate();
    const { rides, readySlot, misconnectUsd, delayUsd } = shipment;
    const neverLate = rides.at(-1)!.ship.slotCount(rides.at(-1)!.discharge);
    const add = (lateSlot: number, usd: number): void => {
      const key = [readySlot, lateSlot, ...rides.map((ride) => late(ride, 0))].join();
      if (!merged.has(key)) merged.set(key, { usd: 0, faults: faultsOf(shipment, lateSlot) });
      merged.get(key)!.usd += usd;
    };
    if (misconnectUsd > 0) add(neverLate, misconnectUsd);
    if (delayUsd > 0) add(shipment.lateSlot, delayUsd);
  }

  const fixedUsd = new Float64Array(mishapStart.at(-1)!);
  const amountUsd: number[] = [];
  const faultStart = [0];
  const shared: Fault[] = [];
  for (const { usd, faults } of merged.values()) {
    if (faults.length === 1 && faults[0]![1] === ALWAYS) {
      fixedUsd[faults[0]![0]]! += usd;
    } else if (faults.length > 0) {
      amountUsd.push(usd);
      faultStart.push(shared.push(...faults));
    }
  }
  const side = (which: 0 | 1): Int32Array => new Int32Array(shared.map((fault) => fault[which]));
  return { mishapStart, fixedUsd, amountUsd, faultStart, first: side(0), second: side(1) };
}

function mayBreak({ load, discharge }: Ride, roles: Uint8Array): boolean {
  if (roles[discharge]! & OMITTED) return true;
  if (load === START) return false;
  if (roles[load]! & OMITTED || discharge < load) return true;
  return discharge === load + 1 && (roles[discharge]! & AHEAD) !== 0;
}
