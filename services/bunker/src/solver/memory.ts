/** Carries one solve's patterns, duals and proofs over to the next problem. Nothing is trusted unchecked. */
import type { BunkerVessel } from "../model.ts";
import type { Fleet, Ship, TankTrack } from "./fleet.ts";
import { type Prices, pricesAt, SPOT, withinRates } from "./markets.ts";
import { type Pattern, patternOf, stemKey, stemsOf } from "./pattern.ts";
import { isSameList, type Pricer, type Proof } from "./pricer.ts";
import type { TransferPrices } from "./vessel-bound.ts";

export interface VesselMemory {
  ports: string[];
  tanks: TankTrack[];
  links: Ship["links"];
  chosen: Pattern;
  pool: Pattern[];
  proof: Proof | undefined;
  transferPrices: TransferPrices | undefined;
}

/** What is kept of the last solve, and of no earlier one. */
export interface Memory {
  vessels: Map<string, VesselMemory>;
  contracts: { id: string; dual: number }[];
  /** The slack at which the last search that ran its course ended. */
  settledSlack: number;
}

export function memoryOf(pricer: Pricer, chosen: Pattern): VesselMemory {
  const { ship, pool, proof, transferPrices } = pricer;
  const ports = ship.vessel.calls.map(({ port }) => port);
  return { ports, tanks: ship.tanks, links: ship.links, chosen, pool, proof, transferPrices };
}

export class Recall {
  /** At the last duals. */
  readonly prices: Prices;
  readonly #fleet: Fleet;
  /** Each known vessel's past, and how many calls it has made since. */
  readonly #matches = new Map<Ship, { old: VesselMemory; dropped: number }>();
  /** From old index to new. */
  readonly #contracts: (number | undefined)[];

  constructor(fleet: Fleet, memory: Memory) {
    this.#fleet = fleet;
    for (const ship of fleet.ships) {
      const old = memory.vessels.get(ship.vessel.id);
      if (!old?.ports.length || !hasSameGrades(old, ship)) continue;
      this.#matches.set(ship, { old, dropped: droppedCalls(old.ports, ship.vessel) });
    }
    const indices = new Map(fleet.contracts.map(({ id }, index) => [id, index]));
    this.#contracts = memory.contracts.map(({ id }) => indices.get(id));
    const duals = new Map(memory.contracts.map(({ id, dual }) => [id, dual]));
    const kept = Float64Array.from(fleet.contracts, (contract) =>
      withinRates(contract, duals.get(contract.id) ?? 0),
    );
    this.prices = pricesAt(fleet, kept);
  }

  /** Restores what still holds, and returns the vessel's last pattern, refitted to its stems if need be. */
  restore(pricer: Pricer): Pattern | undefined {
    const { ship } = pricer;
    const match = this.#matches.get(ship);
    if (!match) return undefined;
    const { old, dropped } = match;
    if (ship.tanks.every((tank, index) => hasSameRules(tank, old.tanks[index]!))) pricer.proof = old.proof;
    pricer.transferPrices = old.transferPrices?.map((prices) =>
      prices.length === 0 ? [] : ship.vessel.calls.map((_, call) => prices[call + dropped] ?? prices.at(-1)!),
    );
    const stems = stemsOf(old.chosen);
    const allows = (tank: number, call: number): boolean =>
      call + dropped >= old.ports.length || stems.has(stemKey(tank, call + dropped));
    const chosen = this.#carry(old.chosen, ship, dropped) ?? pricer.priceWithin(this.prices, allows);
    if (chosen) pricer.keep(chosen);
    return chosen;
  }

  /** By contract, the mean change in the spot price at the calls where it is on offer. */
  spotDrift(): Float64Array {
    const { ships, markets, contracts } = this.#fleet;
    const byMarket = markets.map(() => ({ usd: 0, calls: 0 }));
    for (const ship of ships) {
      const { old, dropped } = this.#matches.get(ship) ?? {};
      for (const [tank, { spotUsdPerTonne: before }] of old?.tanks.entries() ?? []) {
        const { market, spotUsdPerTonne } = ship.tanks[tank]!;
        for (let call = 0; call < market.length; call++) {
          const changeUsd = spotUsdPerTonne[call]! - (before[call + dropped!] ?? Infinity);
          if (market[call] === SPOT || !Number.isFinite(changeUsd)) continue;
          byMarket[market[call]!]!.usd += changeUsd;
          byMarket[market[call]!]!.calls++;
        }
      }
    }
    const byContract = contracts.map(() => ({ usd: 0, calls: 0 }));
    for (const [market, { usd, calls }] of byMarket.entries()) {
      for (const contract of markets[market]!) {
        byContract[contract]!.usd += usd;
        byContract[contract]!.calls += calls;
      }
    }
    return Float64Array.from(byContract, ({ usd, calls }) => usd / Math.max(1, calls));
  }

  /** The vessel's other patterns that still keep the rules. Only the master needs them. */
  columns(ship: Ship): Pattern[] {
    const match = this.#matches.get(ship);
    return match?.old.pool.flatMap((pattern) => this.#carry(pattern, ship, match.dropped) ?? []) ?? [];
  }

  #carry(pattern: Pattern, ship: Ship, dropped: number): Pattern | undefined {
    const remains = ({ call }: { call: number }): boolean =>
      call >= dropped && call - dropped < ship.vessel.calls.length;
    const buys = pattern.buys
      .filter((buy) => remains(buy) && !ship.vessel.calls[buy.call - dropped]!.closed)
      .map(({ tank, call, tonnes, contract }) => {
        return {
          tank,
          call: call - dropped,
          tonnes,
          contract: this.#contracts[contract] ?? SPOT,
          withinRates,
        };
      });
    const swaps = pattern.swaps.filter(remains).map((swap) => ({ ...swap, call: swap.call - dropped }));
    return patternOf(this.#fleet, ship, buys, swaps);
  }
}

/** Hours shift with the present, so calls are matched by port: the offset at which most of them agree. */
function droppedCalls(oldPorts: string[], { calls }: BunkerVessel): number {
  let best = { dropped: 0, matches: 0 };
  for (let dropped = 0; oldPorts.length - dropped > best.matches; dropped++) {
    const matches = calls.filter(({ port }, call) => port === oldPorts[call + dropped]).length;
    if (matches > best.matches) best = { dropped, matches };
  }
  return best.dropped;
}

function hasSameGrades(old: VesselMemory, ship: Ship): boolean {
  const describe = ({ tanks, links }: Pick<Ship, "tanks" | "links">): string =>
    JSON.stringify([tanks.map(({ grade }) => grade), links]);
  return describe(old) === describe(ship);
}

/** Everything that a vessel's bound depends on, apart from prices. */
function hasSameRules(a: TankTrack, b: TankTrack): boolean {
  const amounts = [
    "capacityTonnes",
    "reserveTonnes",
    "onBoardTonnes",
    "endTonnes",
    "shortUsdPerTonne",
  ] as const;
  const lists = ["burnTonnes", "orderedTonnes", "minStemTonnes", "stemUsd"] as const;
  return amounts.every((key) => a[key] === b[key]) && lists.every((key) => isSameList(a[key], b[key]));
}
