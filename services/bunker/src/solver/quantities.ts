/**
 * With every vessel's stems chosen, the best tonnes, contracts and substitutions are a linear programme.
 * A tank's level only falls between its deliveries, so it needs a variable only before each of them.
 */
import { Budget, type Limit, LinearModel, type Term } from "@fairway/solver";
import { type Fleet, floorTonnes, type Ship, type TankTrack, toGram } from "./fleet.ts";
import { SPOT } from "./markets.ts";
import type { Buy, Passage, Pattern, Swap } from "./pattern.ts";
import { followTank, patternOf, stemKey, TOLERANCE_TONNES } from "./pattern.ts";

export interface Quantities {
  patterns: Pattern[];
  /** By contract. */
  duals: Float64Array | undefined;
}

type Chosen<Action> = Omit<Action, "tonnes"> & { variable: number };

/** A tank's level: these terms plus a constant. */
interface Level {
  terms: Term[];
  tonnes: number;
}

/** A search among optional stems ends this near its own bound. */
const CHOICE_GAP = 1e-4;
/** On so few choices, branching is quicker than HiGHS's heuristics and restarts. */
const CHOICE_TUNING = {
  mip_max_nodes: 500,
  mip_allow_restart: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

/**
 * Undefined if the limit runs out first. With `optionalStems`, by vessel, it also chooses which of those
 * to buy, and gives no duals.
 */
export async function settleQuantities(
  fleet: Fleet,
  patterns: readonly Pattern[],
  limit: Limit,
  optionalStems: Set<number>[] = [],
): Promise<Quantities | undefined> {
  const budget = new Budget(limit);
  const model = new LinearModel();
  const liftings = fleet.contracts.map((): Term[] => []);
  const voyages = fleet.ships.map(
    (ship, index) => new Voyage(model, fleet, ship, patterns[index]!, optionalStems[index]),
  );
  for (const { contract, variable } of voyages.flatMap(({ buys }) => buys)) {
    if (contract !== SPOT) liftings[contract]!.push([variable, 1]);
  }
  const rows = fleet.contracts.map((contract, index) => {
    const shortfall = model.addVariable({ cost: contract.shortfallUsdPerTonne });
    const excess = model.addVariable({ cost: contract.excessUsdPerTonne });
    const total: Term[] = [...liftings[index]!, [shortfall, 1], [excess, -1]];
    return model.addConstraint(total, { min: contract.minTonnes, max: contract.maxTonnes });
  });
  const { values, duals } = await model.solve(budget.share(1), {
    relativeGap: CHOICE_GAP,
    tuning: CHOICE_TUNING,
  });
  if (values.length === 0) return undefined;
  return {
    patterns: voyages.map((voyage, index) => voyage.read(values) ?? patterns[index]!),
    duals: duals && Float64Array.from(rows, (row) => duals[row]!),
  };
}

/** One vessel's part of the programme. */
class Voyage {
  readonly buys: Chosen<Buy>[] = [];
  /** Each stands for the calls from its own up to the next stop. */
  readonly #swaps: Chosen<Swap>[] = [];
  readonly #model: LinearModel;
  readonly #fleet: Fleet;
  readonly #ship: Ship;

  constructor(model: LinearModel, fleet: Fleet, ship: Ship, pattern: Pattern, optional = new Set<number>()) {
    this.#model = model;
    this.#fleet = fleet;
    this.#ship = ship;
    const passages = ship.tanks.map((_, tank) => followTank(ship, tank, pattern));
    const levels = ship.tanks.map((tank): Level => ({ terms: [], tonnes: tank.onBoardTonnes }));
    const mayBuy = (tank: number, call: number): boolean =>
      passages[tank]!.boughtTonnes[call]! > 0 || optional.has(stemKey(tank, call));
    let firstCall = 0;
    for (const call of ship.vessel.calls.keys()) {
      for (const [tank, level] of levels.entries()) {
        this.#deliverOrder(ship.tanks[tank]!, passages[tank]!, call, level);
        if (mayBuy(tank, call)) this.#buyStem(tank, call, level, optional.has(stemKey(tank, call)));
        level.tonnes -= ship.tanks[tank]!.burnTonnes[call]!;
      }
      const watched = [...levels.keys()].filter(
        (tank) => mayBuy(tank, call + 1) || isWatched(ship.tanks[tank]!, passages[tank]!, call),
      );
      if (watched.length === 0) continue;
      this.#allowSwaps(firstCall, call, levels);
      for (const tank of watched) this.#keepReserve(ship.tanks[tank]!, passages[tank]!, call, levels[tank]!);
      firstCall = call + 1;
    }
  }

  read(values: Float64Array): Pattern | undefined {
    const buys = this.buys.flatMap(({ tank, call, contract, variable }) => {
      const tonnes = toGram(values[variable]!);
      return tonnes > 0 ? [{ tank, call, contract, tonnes }] : [];
    });
    const replaceable = this.#ship.tanks.map(({ burnTonnes }) => burnTonnes.slice());
    const swaps: Swap[] = [];
    for (const { donor, receiver, call: firstCall, variable } of this.#swaps) {
      const burns = replaceable[receiver]!;
      let leftTonnes = toGram(values[variable]!);
      for (let call = firstCall; leftTonnes > 0 && call < burns.length; call++) {
        const tonnes = toGram(Math.min(leftTonnes, burns[call]!));
        if (tonnes > 0) swaps.push({ donor, receiver, call, tonnes });
        burns[call]! -= tonnes;
        leftTonnes = toGram(leftTonnes - tonnes);
      }
    }
    return patternOf(this.#fleet, this.#ship, buys, swaps);
  }

  /** An order that the pattern cuts stays cut, and one that fits must still fit. */
  #deliverOrder(track: TankTrack, passage: Passage, call: number, level: Level): void {
    const orderedTonnes = track.orderedTonnes[call]!;
    if (orderedTonnes === 0) return;
    const isCut =
      (passage.leftTonnes[call - 1] ?? track.onBoardTonnes) + orderedTonnes > track.capacityTonnes;
    level.tonnes += orderedTonnes;
    const roomTonnes = track.capacityTonnes - level.tonnes;
    this.#model.addConstraint(level.terms, isCut ? { min: roomTonnes } : { max: roomTonnes });
    if (isCut) Object.assign(level, { terms: [], tonnes: track.capacityTonnes });
  }

  #buyStem(tank: number, call: number, level: Level, isOptional: boolean): void {
    const track = this.#ship.tanks[tank]!;
    const bought: Term[] = [];
    for (const contract of [SPOT, ...(this.#fleet.markets[track.market[call]!] ?? [])]) {
      const cost = this.#fleet.contracts[contract]?.usdPerTonne ?? track.spotUsdPerTonne[call]!;
      if (cost === Infinity) continue;
      const variable = this.#model.addVariable({ cost });
      this.buys.push({ tank, call, contract, variable });
      bought.push([variable, 1]);
    }
    level.terms.push(...bought);
    this.#model.addConstraint(level.terms, { max: track.capacityTonnes - level.tonnes });
    const min = track.minStemTonnes[call]!;
    if (isOptional) {
      const stem = this.#model.addVariable({ cost: track.stemUsd[call]!, upper: 1, integer: true });
      const mayBeLow = call === 0 || track.shortUsdPerTonne !== undefined;
      const mostTonnes = track.capacityTonnes - (mayBeLow ? 0 : track.reserveTonnes);
      this.#model.addConstraint([...bought, [stem, -mostTonnes]], { max: 0 });
      if (min > 0) this.#model.addConstraint([...bought, [stem, -min]], { min: 0 });
    } else if (min > 0 || track.shortUsdPerTonne !== undefined) {
      this.#model.addConstraint(bought, { min, max: track.capacityTonnes });
    }
  }

  #allowSwaps(firstCall: number, lastCall: number, levels: Level[]): void {
    for (const [receiver, { burnTonnes }] of this.#ship.tanks.entries()) {
      const upper = burnTonnes.slice(firstCall, lastCall + 1).reduce((sum, tonnes) => sum + tonnes, 0);
      const spared: Term[] = [];
      for (const link of this.#ship.links) {
        if (link.receiver !== receiver || upper === 0) continue;
        // The token cost keeps out a substitution that saves nothing.
        const variable = this.#model.addVariable({ cost: 1e-5, upper });
        this.#swaps.push({ ...link, call: firstCall, variable });
        levels[link.donor]!.terms.push([variable, -1]);
        spared.push([variable, 1]);
      }
      levels[receiver]!.terms.push(...spared);
      if (spared.length > 1) this.#model.addConstraint(spared, { max: upper });
    }
  }

  /** Tonnes may be missing only where the pattern misses some. */
  #keepReserve(track: TankTrack, passage: Passage, call: number, level: Level): void {
    const terms: Term[] = [[this.#model.addVariable({ cost: 0 }), 1]];
    if (isShort(track, passage, call)) {
      terms.push([this.#model.addVariable({ cost: track.shortUsdPerTonne! }), -1]);
    }
    const floor = floorTonnes(track, call);
    const balance = [...level.terms, ...terms.map(([variable, sign]): Term => [variable, -sign])];
    this.#model.addConstraint(balance, { min: floor - level.tonnes, max: floor - level.tonnes });
    Object.assign(level, { terms, tonnes: floor });
  }
}

/** Whether the level after a call's burn needs a variable although no stem follows. */
function isWatched(track: TankTrack, passage: Passage, call: number): boolean {
  const next = call + 1;
  if (next === track.burnTonnes.length) return true;
  return track.orderedTonnes[next]! > 0 || isShort(track, passage, call) || isShort(track, passage, next);
}

function isShort(track: TankTrack, { leftTonnes }: Passage, call: number): boolean {
  return leftTonnes[call]! < floorTonnes(track, call) - TOLERANCE_TONNES;
}
