/** Carries one solve's patterns, duals and proofs over to the next problem. Nothing is trusted unchecked. */
import type { BunkerVessel } from "../model.ts";
import { type Fleet, type Ship, SPOT, type TankTrack } from "./fleet.ts";
import { type Pattern, patternOf } from "./pattern.ts";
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
  /** The gap at which the last search that ran its course ended. */
  settledGap: number;
}

export function memoryOf(pricer: Pricer, chosen: Pattern): VesselMemory {
  const { ship, pool, proof, transferPrices } = pricer;
  const ports = ship.vessel.calls.map(({ port }) => port);
  return { ports, tanks: ship.tanks, links: ship.links, chosen, pool, proof, transferPrices };
}

export class Recall {
  /** By contract of the new problem. */
  readonly duals: Float64Array;
  readonly #fleet: Fleet;
  readonly #memory: Memory;
  /** From old index to new. */
  readonly #contracts: (number | undefined)[];

  constructor(fleet: Fleet, memory: Memory) {
    this.#fleet = fleet;
    this.#memory = memory;
    const indices = new Map(fleet.contracts.map(({ id }, index) => [id, index]));
    this.#contracts = memory.contracts.map(({ id }) => indices.get(id));
    const duals = new Map(memory.contracts.map(({ id, dual }) => [id, dual]));
    this.duals = Float64Array.from(fleet.contracts, ({ id, shortfallUsdPerTonne, excessUsdPerTonne }) =>
      Math.max(-excessUsdPerTonne, Math.min(shortfallUsdPerTonne, duals.get(id) ?? 0)),
    );
  }

  /** Restores what still holds, and returns the vessel's last pattern, refitted to its stems if need be. */
  restore(pricer: Pricer): Pattern | undefined {
    const { ship } = pricer;
    const old = this.#memory.vessels.get(ship.vessel.id);
    if (!old || !hasSameGrades(old, ship)) return undefined;
    const dropped = droppedCalls(old.ports, ship.vessel);
    if (ship.tanks.every((tank, index) => hasSameRules(tank, old.tanks[index]!))) {
      pricer.proof = old.proof;
      pricer.transferPrices = old.transferPrices;
    }
    const stems = new Set(old.chosen.buys.map(({ tank, call }) => `${tank} ${call - dropped}`));
    const allows = (tank: number, call: number): boolean =>
      call + dropped >= old.ports.length || stems.has(`${tank} ${call}`);
    const chosen = this.#carry(old.chosen, ship, dropped) ?? pricer.priceWithin(this.duals, allows);
    if (chosen) pricer.keep(chosen);
    return chosen;
  }

  /** The vessel's other patterns that still keep the rules. Only the master needs them. */
  columns(ship: Ship): Pattern[] {
    const old = this.#memory.vessels.get(ship.vessel.id);
    if (!old || !hasSameGrades(old, ship)) return [];
    const dropped = droppedCalls(old.ports, ship.vessel);
    return old.pool.flatMap((pattern) => this.#carry(pattern, ship, dropped) ?? []);
  }

  #carry(pattern: Pattern, ship: Ship, dropped: number): Pattern | undefined {
    const remains = ({ call }: { call: number }): boolean =>
      call >= dropped && call - dropped < ship.vessel.calls.length;
    const buys = pattern.buys
      .filter((buy) => remains(buy) && !ship.vessel.calls[buy.call - dropped]!.closed)
      .map(({ tank, call, tonnes, contract }) => {
        return { tank, call: call - dropped, tonnes, contract: this.#contracts[contract] ?? SPOT };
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
