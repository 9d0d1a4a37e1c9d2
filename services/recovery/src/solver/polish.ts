/**
 * Local search. Each ship in turn takes its best reply to the voyages of the others, until none gains. The
 * reply is a cheapest voyage under a tariff that charges a shipment in full where this ship alone can spoil
 * it, and a fine for each berth that the others have taken, so it also repairs an overfull port.
 */
import type { Fleet } from "./fleet.ts";
import type { Pausing } from "./meter.ts";
import { isBroken, OMITTED, START, type Choices, type Ride, type Ship, type Voyage } from "./ship.ts";
import { dischargeSlot, loadSlot, neededSlot, shipmentUsd, type Shipment } from "./shipment.ts";
import { Tariff } from "./tariff.ts";

const FINE_USD = 1e9;
const NEGOTIATION_ROUNDS = 30;
const LEAST_GAIN_USD = 1e-3;

export class Polisher {
  /** By ship. */
  readonly #shipments: Shipment[][];
  readonly #tariffs: Tariff[];
  readonly #neighbours: Set<number>[];
  /** By quay and row, in multiples of `FINE_USD`. */
  readonly #fines: Float64Array[];
  /** Who replies first changes from one plan to the next. */
  #firstShip = 0;

  constructor(private readonly fleet: Fleet) {
    const { ships, shipments, quays } = fleet;
    this.#tariffs = ships.map((ship) => new Tariff(ship));
    this.#fines = quays.map(({ rowCount }) => new Float64Array(rowCount).fill(1));
    this.#shipments = ships.map(() => []);
    this.#neighbours = ships.map(() => new Set());
    const meet = (parties: { ship: Ship }[]): void => {
      for (const { ship } of parties) {
        for (const other of parties)
          if (other.ship !== ship) this.#neighbours[ship.index]!.add(other.ship.index);
      }
    };
    for (const shipment of shipments) {
      meet(shipment.rides);
      for (const ship of new Set(shipment.rides.map((ride) => ride.ship))) {
        this.#shipments[ship.index]!.push(shipment);
      }
    }
    for (const { visits } of quays) meet(visits);
  }

  /** Improves the plan in place. */
  *polish(plan: Voyage[], choices: Choices[]): Pausing {
    const { ships } = this.fleet;
    this.#firstShip++;
    const everyone = ships.map(({ index }) => (index + this.#firstShip) % ships.length);
    yield* this.#settle(plan, choices, everyone);
  }

  /** Forces a voyage on a ship, and lets its neighbours adapt before it may take that back. */
  *kick(plan: Voyage[], choices: Choices[], ship: number, voyage: Voyage): Pausing {
    plan[ship] = voyage;
    yield* this.#settle(plan, choices, [...this.#neighbours[ship]!, ship]);
  }

  /** Raises the fine wherever a port stays overfull, until some ship finds it cheaper to push another aside. */
  *negotiate(plan: Voyage[], choices: Choices[]): Pausing {
    for (let round = 0; round < NEGOTIATION_ROUNDS; round++) {
      const rivals = this.fleet.quays.flatMap((quay, index) => {
        const excess = new Float64Array(quay.rowCount);
        quay.writeExcess(plan, excess);
        excess.forEach((stays, row) => (this.#fines[index]![row]! += stays > 0 ? 1 : 0));
        return quay.shipsInExcess(plan, excess);
      });
      if (rivals.length === 0) break;
      for (const ship of new Set(round % 2 === 0 ? rivals : rivals.reverse())) {
        this.#reply(ship, plan, choices[ship.index]!);
        yield;
      }
    }
    for (const fines of this.#fines) fines.fill(1);
  }

  *#settle(plan: Voyage[], choices: Choices[], unsettled: number[]): Pausing {
    const waiting = new Set(unsettled);
    for (const ship of waiting) {
      waiting.delete(ship);
      if (this.#reply(this.fleet.ships[ship]!, plan, choices[ship]!)) {
        for (const neighbour of this.#neighbours[ship]!) waiting.add(neighbour);
      }
      yield;
    }
  }

  #reply(ship: Ship, plan: Voyage[], choices: Choices): boolean {
    const tariff = this.#tariffs[ship.index]!;
    const shipments = this.#shipments[ship.index]!;
    tariff.clear();
    for (const shipment of shipments) chargeShipment(shipment, ship, plan, tariff);
    for (const [index, quay] of this.fleet.quays.entries()) {
      const rows = new Float64Array(quay.rowCount);
      quay.writeExcess(plan, rows, ship);
      const finesUsd = rows.map((excess, row) => (excess >= 0 ? FINE_USD * this.#fines[index]![row]! : 0));
      quay.charge(finesUsd, (visitor) => (visitor === ship ? tariff : undefined));
    }
    ship.meter.steps += 60 * shipments.length;

    const costUsd = (voyage: Voyage): number => {
      plan[ship.index] = voyage;
      let usd = voyage.sailingUsd;
      for (const shipment of shipments) usd += shipmentUsd(shipment, plan);
      for (const [call, slotUsd] of tariff.slotUsd.entries()) {
        if (voyage.roles[call] !== OMITTED) usd += slotUsd[voyage.slots[call]!]!;
      }
      return usd;
    };
    const standing = plan[ship.index]!;
    const reply = this.fleet.searches[ship.index]!.cheapest(tariff, choices)?.voyage;
    if (!reply) return false;
    const standingUsd = costUsd(standing);
    if (costUsd(reply) < standingUsd * (1 - 1e-12) - LEAST_GAIN_USD) return true;
    plan[ship.index] = standing;
    return false;
  }
}

function chargeShipment(shipment: Shipment, ship: Ship, plan: Voyage[], tariff: Tariff): void {
  const { rides, onwardSlots, lateSlot, misconnectUsd, delayUsd } = shipment;
  if (isLostByOthers(shipment, ship, plan)) return;
  const last = rides.at(-1)!;
  const avoidableDelayUsd = last.ship !== ship && dischargeSlot(last, plan) >= lateSlot ? 0 : delayUsd;

  for (const [at, ride] of rides.entries()) {
    if (ride.ship !== ship) continue;
    const loadFrom = neededSlot(shipment, at, plan);
    let landBefore = ship.slotCount(ride.discharge);
    if (ride !== last) {
      const onwardSlot = loadSlot(rides[at + 1]!, plan);
      while (landBefore > 0 && onwardSlots[at]![landBefore - 1]! > onwardSlot) landBefore--;
    }
    chargeRide(tariff, ride, loadFrom, landBefore, misconnectUsd);
    chargeRide(tariff, ride, loadFrom, ride === last ? lateSlot : landBefore, avoidableDelayUsd);
  }
}

function chargeRide(tariff: Tariff, ride: Ride, loadFrom: number, landBefore: number, usd: number): void {
  tariff.mishapUsd[ride.late + landBefore]! += usd;
  if (ride.load === START || loadFrom === 0 || landBefore === 0) return;
  tariff.mishapUsd[ride.early + loadFrom]! += usd;
  tariff.rebateUsd[ride.index]! += usd;
}

function isLostByOthers(shipment: Shipment, ship: Ship, plan: Voyage[]): boolean {
  return shipment.rides.some((ride, at) => {
    if (ride.ship === ship) return false;
    if (isBroken(ride, plan[ride.ship.index]!.roles)) return true;
    return shipment.rides[at - 1]?.ship !== ship && loadSlot(ride, plan) < neededSlot(shipment, at, plan);
  });
}
