/** The search for the contracts' duals: the prices at which the vessels, each on its own, fit the contracts. */
import type { Effort } from "./effort.ts";
import type { Fleet } from "./fleet.ts";
import type { Master, Mix } from "./master.ts";
import { costAtDuals, type Pattern, Selection } from "./pattern.ts";

/** Gives each vessel's cheapest pattern at some duals. */
export type PriceFleet = (duals: Float64Array, substitutes: boolean) => Pattern[];

/** In USD a tonne. */
const FIRST_STEP = 12;
const FIRST_RADIUS = 4;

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
  estimateUsd = -Infinity;
  radius = FIRST_RADIUS;
  readonly #fleet: Fleet;
  readonly #price: PriceFleet;
  readonly #effort: Effort;

  constructor(fleet: Fleet, start: Float64Array, price: PriceFleet, effort: Effort) {
    this.#fleet = fleet;
    this.centre = start;
    this.#price = price;
    this.#effort = effort;
  }

  /**
   * Comes near without an LP. Each dual moves towards its contract's range by a step of its own, which
   * grows while the direction holds and shrinks when it turns.
   */
  approach(rounds: number, untilShare: number): void {
    const duals = this.centre.slice();
    const steps = duals.map(() => FIRST_STEP);
    const directions = duals.map(() => 0);
    for (let round = 0; round < rounds && !this.#effort.hasUsed(untilShare); round++) {
      const { liftedTonnes } = new Selection(this.#fleet, this.#visit(duals.slice(), false));
      for (const [index, contract] of this.#fleet.contracts.entries()) {
        const dual = duals[index]!;
        const lifted = liftedTonnes[index]!;
        const least = dual < 0 ? contract.maxTonnes : contract.minTonnes;
        const most = dual > 0 ? contract.minTonnes : contract.maxTonnes;
        const direction = lifted < least ? 1 : lifted > most ? -1 : 0;
        const turn = direction * directions[index]!;
        if (turn !== 0) steps[index] = Math.min(2 * FIRST_STEP, steps[index]! * (turn > 0 ? 1.2 : 0.6));
        directions[index] = direction;
        // The bound has a corner at zero, so a step stops there.
        const low = dual > 0 ? 0 : -contract.excessUsdPerTonne;
        const high = dual < 0 ? 0 : contract.shortfallUsdPerTonne;
        duals[index] = Math.max(low, Math.min(high, dual + direction * steps[index]!));
      }
    }
  }

  /** Column generation with the duals boxed around the centre, until the master promises under `gap` more. */
  generate(master: Master, gap: number, untilShare: number): Mix | undefined {
    let mix: Mix | undefined;
    this.#visit(this.centre, true).forEach((pattern, ship) => master.add(ship, pattern));
    while (!this.#effort.hasUsed(untilShare)) {
      master.box(this.centre, this.radius);
      const next = master.solve(untilShare);
      if (!next) break;
      mix = next;
      const beforeUsd = this.estimateUsd;
      const promisedUsd = mix.costUsd - beforeUsd;
      const patterns = this.#visit(mix.duals, true);
      const added = patterns.filter((pattern, ship) => master.add(ship, pattern)).length;
      const gainedUsd = this.estimateUsd - beforeUsd;
      const isBoxedIn = gainedUsd > 0.7 * promisedUsd && gainedUsd > 0.01;
      if (isBoxedIn) this.radius *= 2;
      else if (added === 0 || promisedUsd <= gap * Math.abs(mix.costUsd)) break;
    }
    return mix;
  }

  #visit(duals: Float64Array, substitutes: boolean): Pattern[] {
    const patterns = this.#price(duals, substitutes);
    const addVessel = (usd: number, pattern: Pattern): number => usd + costAtDuals(pattern, duals);
    const estimateUsd = patterns.reduce(addVessel, contractsUsd(this.#fleet, duals));
    if (estimateUsd > this.estimateUsd || duals === this.centre) {
      this.estimateUsd = estimateUsd;
      this.centre = duals;
    }
    return patterns;
  }
}
