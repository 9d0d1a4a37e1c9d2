import { type Fleet, floorTonnes, type Link, penaltyUsd, type Ship, type TankTrack } from "./fleet.ts";
import { type Prices, SPOT } from "./markets.ts";

export interface Buy {
  tank: number;
  call: number;
  contract: number;
  tonnes: number;
}

export interface Swap extends Link {
  call: number;
  tonnes: number;
}

/** All that one vessel buys and substitutes: a column of the master. */
export interface Pattern {
  buys: Buy[];
  swaps: Swap[];
  /** Fuel, stems and missing tonnes. */
  costUsd: number;
  /** Tonnes by contract. */
  lifts: Map<number, number>;
  /** The same tonnes by market. */
  draws: Map<number, number>;
  /** The cost without those tonnes. */
  ownUsd: number;
}

export const TOLERANCE_TONNES = 1e-4;

/** Prices a vessel's actions. Undefined if they break a rule. */
export function patternOf(fleet: Fleet, ship: Ship, buys: Buy[], swaps: Swap[]): Pattern | undefined {
  const lifts = new Map<number, number>();
  const draws = new Map<number, number>();
  let ownUsd = 0;
  let liftedUsd = 0;
  for (const { tank, call, contract, tonnes } of buys) {
    const track = ship.tanks[tank]!;
    if (contract === SPOT) {
      ownUsd += tonnes * track.spotUsdPerTonne[call]!;
      continue;
    }
    const market = track.market[call]!;
    if (market === SPOT || !fleet.markets[market]!.includes(contract)) return undefined;
    liftedUsd += tonnes * fleet.contracts[contract]!.usdPerTonne;
    lifts.set(contract, (lifts.get(contract) ?? 0) + tonnes);
    draws.set(market, (draws.get(market) ?? 0) + tonnes);
  }
  for (const tank of ship.tanks.keys()) ownUsd += followTank(ship, tank, { buys, swaps }).costUsd;
  return ownUsd < Infinity ? { buys, swaps, costUsd: ownUsd + liftedUsd, lifts, draws, ownUsd } : undefined;
}

export interface Passage {
  /** Stems and missing tonnes. Infinity if a rule is broken. */
  costUsd: number;
  boughtTonnes: number[];
  /** The level after each call's burn. */
  leftTonnes: number[];
}

export function followTank(ship: Ship, tank: number, actions: Pick<Pattern, "buys" | "swaps">): Passage {
  const track = ship.tanks[tank]!;
  const boughtTonnes = new Array<number>(track.burnTonnes.length).fill(0);
  for (const buy of actions.buys) if (buy.tank === tank) boughtTonnes[buy.call]! += buy.tonnes;
  const burnTonnes = track.burnTonnes.slice();
  for (const swap of actions.swaps) if (swap.receiver === tank) burnTonnes[swap.call]! -= swap.tonnes;
  let costUsd = burnTonnes.some((tonnes) => tonnes < -TOLERANCE_TONNES) ? Infinity : 0;
  for (const swap of actions.swaps) if (swap.donor === tank) burnTonnes[swap.call]! += swap.tonnes;

  const leftTonnes: number[] = [];
  let level = track.onBoardTonnes;
  for (let call = 0; call < burnTonnes.length; call++) {
    level = Math.min(track.capacityTonnes, level + track.orderedTonnes[call]!);
    const tonnes = boughtTonnes[call]!;
    if (tonnes > 0) costUsd += fits(track, call, level, tonnes) ? track.stemUsd[call]! : Infinity;
    level += tonnes - burnTonnes[call]!;
    const missingTonnes = floorTonnes(track, call) - level;
    if (missingTonnes > TOLERANCE_TONNES) costUsd += missingTonnes * (track.shortUsdPerTonne ?? Infinity);
    leftTonnes.push(level);
  }
  return { costUsd, boughtTonnes, leftTonnes };
}

function fits(track: TankTrack, call: number, level: number, tonnes: number): boolean {
  const roomTonnes = track.capacityTonnes - Math.max(0, level);
  return tonnes >= track.minStemTonnes[call]! - TOLERANCE_TONNES && tonnes <= roomTonnes + TOLERANCE_TONNES;
}

/** A pattern's cost when it draws at the markets' prices. */
export function costAt({ ownUsd, draws }: Pattern, prices: Prices): number {
  let usd = ownUsd;
  for (const [market, tonnes] of draws) usd += tonnes * prices.usdPerTonne[market]!;
  return usd;
}

/** Names a stem within one vessel. */
export const stemKey = (tank: number, call: number): number => tank * 2 ** 20 + call;
export const stemsOf = ({ buys }: Pattern): Set<number> =>
  new Set(buys.map(({ tank, call }) => stemKey(tank, call)));

/** One pattern for each vessel. */
export class Selection {
  readonly patterns: Pattern[];
  readonly liftedTonnes: Float64Array;
  readonly #fleet: Fleet;

  constructor(fleet: Fleet, patterns: readonly Pattern[]) {
    this.#fleet = fleet;
    this.patterns = [...patterns];
    this.liftedTonnes = new Float64Array(fleet.contracts.length);
    for (const pattern of patterns) this.#lift(pattern, 1);
  }

  get costUsd(): number {
    const addPenalty = (usd: number, tonnes: number, contract: number): number =>
      usd + penaltyUsd(this.#fleet.contracts[contract]!, tonnes);
    const vesselsUsd = this.patterns.reduce((usd, { costUsd }) => usd + costUsd, 0);
    return this.liftedTonnes.reduce(addPenalty, vesselsUsd);
  }

  /** Gives a vessel this pattern if the fleet then pays less. */
  offer(ship: number, pattern: Pattern): void {
    const held = this.patterns[ship]!;
    if (held === pattern) return;
    const changeUsd = this.#lift(held, -1) + this.#lift(pattern, 1);
    if (changeUsd < -0.001) {
      this.patterns[ship] = pattern;
      return;
    }
    this.#lift(pattern, -1);
    this.#lift(held, 1);
  }

  /** Adds or removes a pattern, and returns the change in the fleet's cost. */
  #lift({ costUsd, lifts }: Pattern, sign: 1 | -1): number {
    let changeUsd = sign * costUsd;
    for (const [index, tonnes] of lifts) {
      const contract = this.#fleet.contracts[index]!;
      changeUsd -= penaltyUsd(contract, this.liftedTonnes[index]!);
      this.liftedTonnes[index]! += sign * tonnes;
      changeUsd += penaltyUsd(contract, this.liftedTonnes[index]!);
    }
    return changeUsd;
  }
}
