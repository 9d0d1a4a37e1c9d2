/**
 * A weighted mix of the relaxation's plans, which tends to the optimum of the linear relaxation. Where it
 * wavers between roles or slots, and prices are high, is where a branch raises the bound most.
 */
import { AHEAD, BEHIND, bySlot, copyChoices, IN_TURN, OMITTED, START } from "./ship.ts";
import type { Choices, Ship, Voyage } from "./ship.ts";
import type { Tariff } from "./tariff.ts";

/** A call either takes a role or does not; or else it berths by a slot, if at all, or after it. */
export type Split = { ship: number; call: number } & ({ role: number } | { slot: number });

interface Candidate {
  split: Split;
  score: number;
}

const ROLES = [OMITTED, BEHIND, AHEAD, IN_TURN];
/** Lets a choice that the blend is sure of be split when no other is left. */
const LEAST_DOUBT = 1e-6;

export class Blend {
  /** By ship and call, the weight of each role and of each slot. */
  readonly #roles: Float64Array[][];
  readonly #slots: Float64Array[][];

  constructor(private readonly ships: Ship[]) {
    this.#roles = ships.map((ship) => ship.berthHours.map(() => new Float64Array(BEHIND + 1)));
    this.#slots = ships.map(bySlot);
  }

  stir(plan: Voyage[], share: number): void {
    for (const [ship, { roles, slots }] of plan.entries()) {
      for (let call = 0; call < roles.length; call++) {
        const roleWeights = fade(this.#roles[ship]![call]!, 1 - share);
        const slotWeights = fade(this.#slots[ship]![call]!, 1 - share);
        roleWeights[roles[call]!]! += share;
        if (roles[call] !== OMITTED) slotWeights[slots[call]!]! += share;
      }
    }
  }

  /** Undefined when the choices leave a single plan. */
  bestSplit(choices: Choices[], tariffs: Tariff[]): Split | undefined {
    let best: Candidate | undefined;
    for (const ship of this.ships) {
      for (const candidate of this.#candidates(ship, choices[ship.index]!, tariffs[ship.index]!)) {
        if (!best || candidate.score > best.score) best = candidate;
      }
    }
    return best?.split;
  }

  *#candidates(ship: Ship, { roles, first, last }: Choices, tariff: Tariff): Generator<Candidate> {
    for (let call = 0; call < ship.callCount; call++) {
      const place = { ship: ship.index, call };
      const weights = this.#slots[ship.index]![call]!;
      const stakesUsd = stakesAt(ship, call, tariff);
      const berthUsd = tariff.slotUsd[call]!.reduce((total, usd, slot) => total + usd * weights[slot]!, 0);
      const callUsd = stakesUsd.reduce((total, usd) => total + usd, 1 + berthUsd);
      for (const role of ROLES) {
        if (!(roles[call]! & role) || roles[call] === role) continue;
        const doubt = doubtOf(this.#roles[ship.index]![call]![role]!, 1);
        yield { split: { ...place, role }, score: doubt * callUsd };
      }

      const made = weights.reduce((total, weight) => total + weight, 0);
      let [before, score, widest, widestDoubt] = [0, 0, -1, 0];
      for (let slot = 0; slot < last[call]!; slot++) {
        before += weights[slot]!;
        if (slot < first[call]!) continue;
        const doubt = doubtOf(before, made);
        const berthStepUsd = Math.abs(tariff.slotUsd[call]![slot + 1]! - tariff.slotUsd[call]![slot]!);
        score += doubt * (1 + stakesUsd[slot + 1]! + berthStepUsd);
        if (doubt > widestDoubt) [widest, widestDoubt] = [slot, doubt];
      }
      if (widest >= 0) yield { split: { ...place, slot: widest }, score: score + widestDoubt * berthUsd };
    }
  }
}

/** The two sets of choices into which a split divides a ship's. */
export function divide(choices: Choices, split: Split): [Choices, Choices] {
  const [left, right] = [copyChoices(choices), copyChoices(choices)];
  const { call } = split;
  if ("role" in split) {
    left.roles[call] = split.role;
    right.roles[call]! &= ~split.role;
  } else {
    left.last[call] = split.slot;
    right.first[call] = split.slot + 1;
    right.roles[call]! &= ~OMITTED;
  }
  return [left, right];
}

const doubtOf = (weight: number, total: number): number =>
  Math.max(0, Math.min(weight, total - weight)) + LEAST_DOUBT;

function fade(weights: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < weights.length; at++) weights[at]! *= factor;
  return weights;
}

/** By slot, the prices of the mishaps that turn on whether a call berths before that slot. */
function stakesAt(ship: Ship, call: number, { mishapUsd }: Tariff): Float64Array {
  const stakesUsd = new Float64Array(ship.slotCount(call) + 1);
  for (const { load, discharge, early, late } of ship.rides) {
    const end = load === call ? early : discharge === call ? late : START;
    if (end === START) continue;
    for (let slot = 0; slot < stakesUsd.length; slot++) stakesUsd[slot]! += mishapUsd[end + slot]!;
  }
  return stakesUsd;
}
