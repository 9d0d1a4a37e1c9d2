/** The search for the contracts' duals: the prices at which the vessels, each on its own, fit the contracts. */
import { balanceDuals } from "./balance.ts";
import type { Effort } from "./effort.ts";
import type { Fleet } from "./fleet.ts";
import { type Prices, pricesAt } from "./markets.ts";
import type { Master, Mix } from "./master.ts";
import { costAt, type Pattern } from "./pattern.ts";

/** Gives each vessel's cheapest pattern at some duals. */
export type PriceFleet = (prices: Prices, substitutes: boolean) => Pattern[];

/** In USD a tonne. */
const FIRST_REACH = 30;
const FIRST_RADIUS = 2;
/** After a step that did not raise the bound. */
const REACH_DECAY = 0.7;

/** What the contracts add to a Lagrangian bound. */
export function contractsUsd({ contracts }: Fleet, duals: Float64Array): number {
  const tonnesAt = (dual: number, index: number): number =>
    dual > 0 ? contracts[index]!.minTonnes : contracts[index]!.maxTonnes;
  return duals.reduce((usd, dual, index) => usd + dual * tonnesAt(dual, index), 0);
}

export class DualSearch {
  /** The best duals so far. */
  centre: Float64Array;
  /** The bound that they would give if pricing missed no substitution. */
  #estimateUsd = -Infinity;
  #radius = FIRST_RADIUS;
  readonly #fleet: Fleet;
  readonly #price: PriceFleet;
  readonly #effort: Effort;

  constructor(fleet: Fleet, start: Float64Array, price: PriceFleet, effort: Effort) {
    this.#fleet = fleet;
    this.centre = start;
    this.#price = price;
    this.#effort = effort;
  }

  /** Comes near without an LP, by ever shorter steps towards duals that share out what the vessels buy. */
  approach(rounds: number, untilShare: number): void {
    let duals = this.centre;
    let reach = FIRST_REACH;
    for (let round = 0; round < rounds && !this.#effort.hasUsed(untilShare); round++) {
      const patterns = this.#visit(duals, false);
      if (duals !== this.centre) reach *= REACH_DECAY;
      duals = balanceDuals(this.#fleet, patterns, duals, reach);
    }
  }

  /** Column generation with the duals boxed around the centre, until the master promises under `gap` more. */
  generate(master: Master, gap: number, untilShare: number): Mix | undefined {
    let mix: Mix | undefined;
    this.#visit(this.centre, true).forEach((pattern, ship) => master.add(ship, pattern));
    while (!this.#effort.hasUsed(untilShare)) {
      master.box(this.centre, this.#radius);
      const next = master.solve(untilShare);
      if (!next) break;
      mix = next;
      const beforeUsd = this.#estimateUsd;
      const promisedUsd = mix.costUsd - beforeUsd;
      const patterns = this.#visit(mix.prices.duals, true);
      const added = patterns.filter((pattern, ship) => master.add(ship, pattern)).length;
      const gainedUsd = this.#estimateUsd - beforeUsd;
      // Where the master's promise came true, it was the box that held the duals back.
      const isBoxedIn = gainedUsd > 0.7 * promisedUsd && gainedUsd > 0.01;
      if (isBoxedIn) this.#radius *= 2;
      else if (added === 0 || promisedUsd <= gap * Math.abs(mix.costUsd)) break;
    }
    return mix;
  }

  #visit(duals: Float64Array, substitutes: boolean): Pattern[] {
    const prices = pricesAt(this.#fleet, duals);
    const patterns = this.#price(prices, substitutes);
    const addVessel = (usd: number, pattern: Pattern): number => usd + costAt(pattern, prices);
    const estimateUsd = patterns.reduce(addVessel, contractsUsd(this.#fleet, duals));
    if (estimateUsd > this.#estimateUsd || duals === this.centre) {
      this.#estimateUsd = estimateUsd;
      this.centre = duals;
    }
    return patterns;
  }
}
