import type { Effort } from "./effort.ts";
import { bestOffers, type Fleet, type Offers, type Ship } from "./fleet.ts";
import { costAtDuals, type Pattern } from "./pattern.ts";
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

  /** The cheapest pattern at these duals, new or from the pool. Undefined only if the pool is empty. */
  price(duals: Float64Array, substitutes: boolean): Pattern | undefined {
    const pricing = new Pricing(this.ship, this.#offers(duals), this.#effort);
    if (substitutes || pricing.best.costUsd === Infinity) pricing.substitute();
    return this.#cheapest(duals, pricing.pattern(this.#fleet));
  }

  /** The cheapest pattern that buys only at the given stems. */
  priceWithin(duals: Float64Array, allows: StemTest): Pattern | undefined {
    const offers = this.#offers(duals).map(({ usdPerTonne, contract }, tank) => {
      return { contract, usdPerTonne: usdPerTonne.map((usd, call) => (allows(tank, call) ? usd : Infinity)) };
    });
    return new Pricing(this.ship, offers, this.#effort).substitute().pattern(this.#fleet);
  }

  /** No pattern costs less than `boundUsd` at these duals. It aims to come within `gap` of the best one. */
  prove(duals: Float64Array, gap: number, steps: number): { boundUsd: number; pattern: Pattern } {
    const offers = this.#offers(duals);
    const usdPerTonne = offers.map((offer) => offer.usdPerTonne);
    const known = this.#cheapest(duals)!;
    const knownUsd = costAtDuals(known, duals);
    const toleranceUsd = gap * known.costUsd;
    const isProved = this.proof?.usdPerTonne.every((prices, tank) => isSameList(prices, usdPerTonne[tank]!));
    if (isProved && (steps === 0 || knownUsd - this.proof!.boundUsd <= toleranceUsd)) {
      return { boundUsd: this.proof!.boundUsd, pattern: known };
    }
    const pricing = new Pricing(this.ship, offers, this.#effort);
    const goal = { knownUsd, toleranceUsd, steps, start: this.transferPrices };
    const { boundUsd, transferPrices } = boundVessel(steps > 0 ? pricing.substitute() : pricing, goal);
    this.transferPrices = transferPrices;
    this.proof = { usdPerTonne, boundUsd };
    return { boundUsd, pattern: this.#cheapest(duals, pricing.pattern(this.#fleet))! };
  }

  #offers(duals: Float64Array): Offers[] {
    return this.ship.tanks.map((tank) => bestOffers(this.#fleet, tank, duals));
  }

  #cheapest(duals: Float64Array, fresh?: Pattern): Pattern | undefined {
    let best: Pattern | undefined;
    let bestUsd = Infinity;
    for (const pattern of fresh ? [...this.pool, fresh] : this.pool) {
      const usd = costAtDuals(pattern, duals);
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
