/**
 * A market is a set of contracts that are on offer together. A vessel only draws tonnes from a market, and
 * the fleet shares them among its contracts. Where many overlap, this spares a column for every split.
 */
import type { Contract } from "../model.ts";

/** Stands for the spot market where a contract's index is expected, and for a call with no contract. */
export const SPOT = -1;

interface Quay {
  contracts: number[];
  /** By the count of starts and ends of those contracts that have passed. */
  markets: number[];
}

export class Markets {
  /** By market, its contracts' indices. */
  readonly members: number[][] = [];
  readonly #contracts: Contract[];
  readonly #quays = new Map<string, Map<string, Quay>>();
  readonly #byMembers = new Map<string, number>();

  constructor(contracts: Contract[]) {
    this.#contracts = contracts;
    for (const [index, { grade, ports }] of contracts.entries()) {
      const byPort = this.#quays.get(grade) ?? new Map<string, Quay>();
      this.#quays.set(grade, byPort);
      for (const port of new Set(ports)) {
        byPort.set(port, { contracts: [...(byPort.get(port)?.contracts ?? []), index], markets: [] });
      }
    }
  }

  /** The market that a call finds, or `SPOT` if no contract holds. */
  at(grade: string, port: string, hour: number): number {
    const quay = this.#quays.get(grade)?.get(port);
    if (!quay) return SPOT;
    let passed = 0;
    for (const index of quay.contracts) {
      const { fromHour, toHour } = this.#contracts[index]!;
      if (fromHour <= hour) passed += toHour <= hour ? 2 : 1;
    }
    return (quay.markets[passed] ??= this.#open(quay, hour));
  }

  #open(quay: Quay, hour: number): number {
    const members = quay.contracts.filter((index) => {
      const { fromHour, toHour } = this.#contracts[index]!;
      return fromHour <= hour && hour < toHour;
    });
    if (members.length === 0) return SPOT;
    const key = members.join();
    if (!this.#byMembers.has(key)) this.#byMembers.set(key, this.members.push(members) - 1);
    return this.#byMembers.get(key)!;
  }
}

/** A dual beyond a contract's penalty rates gives no bound. */
export function withinRates(contract: Contract, dual: number): number {
  return Math.max(-contract.excessUsdPerTonne, Math.min(contract.shortfallUsdPerTonne, dual));
}

/** Each market's cheapest contract, once every contract's price is lowered by its dual. */
export interface Prices {
  /** By contract. */
  duals: Float64Array;
  /** By market. */
  usdPerTonne: number[];
  contract: number[];
}

export function pricesAt(fleet: { contracts: Contract[]; markets: number[][] }, duals: Float64Array): Prices {
  const priceOf = (index: number): number => fleet.contracts[index]!.usdPerTonne - duals[index]!;
  const contract = fleet.markets.map((members) =>
    members.reduce((best, other) => (priceOf(other) < priceOf(best) ? other : best)),
  );
  return { duals, contract, usdPerTonne: contract.map(priceOf) };
}
