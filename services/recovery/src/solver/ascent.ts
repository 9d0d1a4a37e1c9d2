/**
 * Raises the Lagrangian bound of one branch,
 *
 *   bound(multipliers) = constant + Σ over ships of the cheapest voyage under its tariff,
 *
 * by a proximal method whose bundle is a single blend of the plans seen. Each round steps from the best
 * multipliers along the blend's excess, prices the ships there, and stirs their voyages into the blend.
 */
import { Blend } from "./blend.ts";
import type { Fleet } from "./fleet.ts";
import type { Links } from "./links.ts";
import type { Pausing } from "./meter.ts";
import type { Choices, Voyage } from "./ship.ts";
import { Tariff } from "./tariff.ts";
import type { PricedVoyage } from "./voyage-search.ts";

const FIRST_STEP = 0.3;
/** A step grows after a round that raised the bound, and shrinks after one that did not. */
const LONGER = 1.2;
const SHORTER = 0.95;
/** Each plan gets at least this share of the blend, which would otherwise freeze. */
const LEAST_SHARE = 0.02;
const LONGEST_STEP = 1e6;

export class Ascent {
  /** The multipliers that gave `boundUsd`. */
  best: Float64Array;
  boundUsd = -Infinity;
  /** The voyages of the last round. They may overfill a port. */
  plan: Voyage[] = [];
  choices: Choices[] = [];
  readonly blend: Blend;
  readonly tariffs: Tariff[];

  #trial: Float64Array;
  #stepLength = FIRST_STEP;
  readonly #excess: Float64Array;
  readonly #blendExcess: Float64Array;
  /** The blend's sailing and fixed charges. */
  #blendUsd = 0;
  /** By ship, the last question put to its search, with the answer. */
  readonly #asked: { tariff: Tariff; choices?: Choices; answer?: PricedVoyage }[];
  /** By ship, its part of `boundUsd`. */
  #sharesUsd: number[] = [];

  constructor(
    private readonly fleet: Fleet,
    private readonly links: Links,
  ) {
    this.best = new Float64Array(links.size);
    this.#trial = new Float64Array(links.size);
    this.#excess = new Float64Array(links.size);
    this.#blendExcess = new Float64Array(links.size);
    this.tariffs = fleet.ships.map((ship) => new Tariff(ship));
    this.#asked = fleet.ships.map((ship) => ({ tariff: new Tariff(ship) }));
    this.blend = new Blend(fleet.ships);
  }

  /** Turns to a branch, from the multipliers in `best`. The bound is infinite if a ship has no voyage. */
  *begin(choices: Choices[]): Pausing {
    this.choices = choices;
    this.#stepLength = FIRST_STEP;
    this.boundUsd = yield* this.#price(this.best);
    if (this.boundUsd === Infinity) return;
    this.#keepShares();
    this.#stir(1, this.boundUsd - dot(this.best, this.#excess));
  }

  *round(): Pausing {
    const trial = this.#trial;
    this.links.step(this.best, this.#blendExcess, this.#stepLength, trial);
    const trialUsd = yield* this.#price(trial);
    if (trialUsd === Infinity) {
      this.boundUsd = Infinity;
      return;
    }

    const hopedUsd = this.#blendUsd + dot(trial, this.#blendExcess);
    const share = (hopedUsd - trialUsd) / (this.#stepLength * this.#curvature(trial));
    this.#stir(share > LEAST_SHARE ? Math.min(1, share) : LEAST_SHARE, trialUsd - dot(trial, this.#excess));
    if (trialUsd <= this.boundUsd) {
      this.#stepLength *= SHORTER;
      return;
    }
    this.#stepLength = Math.min(LONGEST_STEP, this.#stepLength * LONGER);
    [this.best, this.#trial] = [trial, this.best];
    this.boundUsd = trialUsd;
    this.#keepShares();
  }

  /** Drops each choice that alone would lift the bound to the cost of a known plan. */
  *narrow(knownUsd: number): Pausing {
    this.links.writeTariffs(this.best, this.tariffs);
    const narrowed: Choices[] = [];
    for (const [ship, search] of this.fleet.searches.entries()) {
      const ceilingUsd = this.#sharesUsd[ship]! + knownUsd - this.boundUsd;
      narrowed.push(search.narrow(this.tariffs[ship]!, this.choices[ship]!, ceilingUsd));
      yield;
    }
    this.choices = narrowed;
  }

  *#price(multipliers: Float64Array): Pausing<number> {
    let boundUsd = this.links.writeTariffs(multipliers, this.tariffs);
    const plan: Voyage[] = [];
    for (const [ship, asked] of this.#asked.entries()) {
      const [tariff, choices] = [this.tariffs[ship]!, this.choices[ship]!];
      if (asked.choices !== choices || !asked.tariff.equals(tariff)) {
        asked.answer = this.fleet.searches[ship]!.cheapest(tariff, choices);
        asked.choices = choices;
        asked.tariff.copy(tariff);
        yield;
      }
      if (!asked.answer) {
        this.plan = plan;
        return Infinity;
      }
      plan.push(asked.answer.voyage);
      boundUsd += asked.answer.boundUsd;
    }
    this.plan = plan;
    this.links.writeExcess(plan, this.#excess);
    return boundUsd;
  }

  #keepShares(): void {
    this.#sharesUsd = this.#asked.map(({ answer }) => answer!.boundUsd);
  }

  /** How sharply the next step turns as the last plan is stirred in. Rows that stay at zero do not count. */
  #curvature(trial: Float64Array): number {
    const { scaleUsd } = this.links;
    const [excess, blendExcess] = [this.#excess, this.#blendExcess];
    let total = 0;
    for (let row = 0; row < trial.length; row++) {
      const change = excess[row]! - blendExcess[row]!;
      if (trial[row]! > 0 || excess[row]! > 0) total += scaleUsd[row]! * change * change;
    }
    return total;
  }

  #stir(share: number, planUsd: number): void {
    const [excess, blendExcess] = [this.#excess, this.#blendExcess];
    for (let row = 0; row < excess.length; row++) {
      blendExcess[row]! += share * (excess[row]! - blendExcess[row]!);
    }
    this.#blendUsd += share * (planUsd - this.#blendUsd);
    this.blend.stir(this.plan, share);
  }
}

function dot(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let at = 0; at < left.length; at++) total += left[at]! * right[at]!;
  return total;
}
