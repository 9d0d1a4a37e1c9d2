import type { Effort } from "./effort.ts";
import { bestOffers, type Fleet, type Offers, type Ship } from "./fleet.ts";
import { type Prices, SPOT } from "./markets.ts";
import { costAt, type Pattern } from "./pattern.ts";
import { Pricing } from "./pricing.ts";
import { boundVessel, type TransferPrices } from "./vessel-bound.ts";

/** A vessel's bound, with the prices by tank and call at which it holds. */
export interface Proof {
  usdPerTonne: number[][];
  boundUsd: number;
}

/** By tank, the calls at which a stem may be bought. */
export type StemTest = (tank: number, call: number) => boolean;

const POOL_SIZE = 12;

/** One vessel's side of the search: its recent patterns, and what is proved of its cost. */
export class Pricer {
  readonly ship: Ship;
  /** The most recently useful last. */
  pool: Pattern[] = [];
  proof: Proof | undefined;
  transferPrices: TransferPrices | undefined;
  readonly #fleet: Fleet;
  readonly #effort: Effort;

  constructor(fleet: Fleet, ship: Ship, effort: Effort) {
    this.#fleet = fleet;
    this.ship = ship;
    this.#effort = effort;
  }

  keep(pattern: Pattern): void {
    this.pool = [...this.pool.filter((other) => other !== pattern), pattern].slice(-POOL_SIZE);
  }

  /** The cheapest pattern at these prices, new or from the pool. Undefined only if the pool is empty. */
  price(prices: Prices, substitutes: boolean): Pattern | undefined {
    const pricing = new Pricing(this.ship, this.#offers(prices), this.#effort);
    if (substitutes || pricing.best.costUsd === Infinity) pricing.substitute();
    return this.#cheapest(prices, pricing.pattern(this.#fleet));
  }

  /** The cheapest pattern that buys only at the given stems. */
  priceWithin(prices: Prices, allows: StemTest): Pattern | undefined {
    const offers = this.#offers(prices).map(({ usdPerTonne, contract }, tank) => {
      return { contract, usdPerTonne: usdPerTonne.map((usd, call) => (allows(tank, call) ? usd : Infinity)) };
    });
    return new Pricing(this.ship, offers, this.#effort).substitute().pattern(this.#fleet);
  }

  /** The cheapest pattern that lifts at least what `held` lifts under contracts. */
  priceAround(prices: Prices, held: Pattern): Pattern | undefined {
    const kept = held.buys.filter(({ contract }) => contract !== SPOT);
    const pricing = new Pricing(this.ship, this.#offers(prices), this.#effort, kept);
    return (held.swaps.length > 0 ? pricing.substitute() : pricing).pattern(this.#fleet);
  }

  /** Whether the vessel's bound was proved at these prices. */
  isProvedAt(prices: Prices): boolean {
    return this.#isProved(this.#offers(prices));
  }

  /** No pattern costs less than `boundUsd` at these prices. It aims to come within `gap` of the best one. */
  prove(prices: Prices, gap: number, steps: number): { boundUsd: number; pattern: Pattern } {
    const offers = this.#offers(prices);
    const usdPerTonne = offers.map((offer) => offer.usdPerTonne);
    const known = this.#cheapest(prices)!;
    const knownUsd = costAt(known, prices);
    const toleranceUsd = gap * known.costUsd;
    if (this.#isProved(offers) && (steps === 0 || knownUsd - this.proof!.boundUsd <= toleranceUsd)) {
      return { boundUsd: this.proof!.boundUsd, pattern: known };
    }
    const pricing = new Pricing(this.ship, offers, this.#effort);
    const goal = { knownUsd, toleranceUsd, steps, start: this.transferPrices };
    const { boundUsd, transferPrices } = boundVessel(pricing.substitute(), goal);
    this.transferPrices = transferPrices;
    this.proof = { usdPerTonne, boundUsd };
    return { boundUsd, pattern: this.#cheapest(prices, pricing.pattern(this.#fleet))! };
  }

  #isProved(offers: Offers[]): boolean {
    return (
      this.proof?.usdPerTonne.every((list, tank) => isSameList(list, offers[tank]!.usdPerTonne)) ?? false
    );
  }

  #offers(prices: Prices): Offers[] {
    return this.ship.tanks.map((tank) => bestOffers(tank, prices));
  }

  #cheapest(prices: Prices, fresh?: Pattern): Pattern | undefined {
    let best: Pattern | undefined;
    let bestUsd = Infinity;
    for (const pattern of fresh ? [...this.pool, fresh] : this.pool) {
      const usd = costAt(pattern, prices);
      if (usd >= bestUsd - 1e-3) continue;
      best = pattern;
      bestUsd = usd;
    }
    if (best) this.keep(best);
    return best;
  }
}

export function isSameList(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
