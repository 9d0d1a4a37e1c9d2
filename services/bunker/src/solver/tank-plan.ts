/**
 * The cheapest purchases for one tank at given prices, by dynamic programming over its level. The state is
 * a whole cost curve, so the result is exact for fractional tonnes, minimum stems and priced shortage.
 */
import { Curve, type Move } from "./curve.ts";
import type { Effort } from "./effort.ts";
import { floorTonnes, type TankTrack, toGram } from "./fleet.ts";

/** After each call the tank may gain (`sign` 1) or give up (−1) up to `tonnes`, at a price. */
export interface Trade {
  sign: 1 | -1;
  tonnes: readonly number[];
  usdPerTonne: readonly number[];
}

export interface TankTask {
  tank: TankTrack;
  /** Infinity where nothing is on sale. */
  usdPerTonne: readonly number[];
  burnTonnes: readonly number[];
  trades: readonly Trade[];
  /** Stems that must be bought, and their least sizes. */
  keptTonnes?: readonly number[];
}

export interface TankPlan {
  /** Infinity if no purchases keep the reserve. */
  costUsd: number;
  boughtTonnes: number[];
  /** The level after each call's burn. */
  leftTonnes: number[];
  /** By trade and call. */
  tradedTonnes: number[][];
}

/** Limits are eased by this much, so that a single reachable level is a piece with a width. */
const SLACK_TONNES = 1e-7;
const WORK_PER_PIECE = 1e-7;
const PIECES_PER_STEP = 3;

/** Curves are reused from one tank to the next. */
const curves: Curve[] = [];
const scratch = new Curve();
const overflow = new Curve();
const curveAt = (step: number): Curve => (curves[step] ??= new Curve());

export function planTank(task: TankTask, effort: Effort): TankPlan {
  const steps = sailForward(task);
  let pieces = 0;
  for (let step = 0; step <= steps; step++) pieces += curves[step]!.pieces + PIECES_PER_STEP;
  effort.spend(pieces * WORK_PER_PIECE);
  return traceBack(task, steps);
}

function stemAt({ tank, usdPerTonne, keptTonnes }: TankTask, call: number): Move | undefined {
  const least = Math.max(tank.minStemTonnes[call]!, keptTonnes?.[call] ?? 0);
  const price = usdPerTonne[call]!;
  if (price === Infinity || least > tank.capacityTonnes) return undefined;
  return { least, most: tank.capacityTonnes, price, fee: tank.stemUsd[call]! };
}

function tradeAt({ sign, tonnes, usdPerTonne }: Trade, call: number): Move | undefined {
  const amount = sign * tonnes[call]!;
  if (amount === 0) return undefined;
  return { least: Math.min(0, amount), most: Math.max(0, amount), price: usdPerTonne[call]!, fee: 0 };
}

/** Fills one curve for each delivery, stem, trade and burn. Returns the index of the last. */
function sailForward(task: TankTask): number {
  const { tank, burnTonnes, trades } = task;
  const fullTonnes = tank.capacityTonnes + SLACK_TONNES;
  let step = 0;
  let curve = curveAt(0).clear();
  curve.push(tank.onBoardTonnes - SLACK_TONNES, tank.onBoardTonnes + SLACK_TONNES, 0, 0);
  for (let call = 0; call < burnTonnes.length; call++) {
    if (tank.orderedTonnes[call]! > 0) curve = deliver(curveAt(++step), curve, tank, call);
    const stem = stemAt(task, call);
    if (stem && task.keptTonnes?.[call]) curve = curveAt(++step).setMoved(curve, stem, fullTonnes);
    else if (stem) curve = curveAt(++step).setLower(curve, scratch.setMoved(curve, stem, fullTonnes));
    for (const trade of trades) {
      const move = tradeAt(trade, call);
      if (move) curve = curveAt(++step).setMoved(curve, move, Infinity);
    }
    curve = burn(curveAt(++step).clear(), curve, task, call);
  }
  return step;
}

/** Every level from which the order would overflow leads to a full tank. */
function deliver(after: Curve, before: Curve, tank: TankTrack, call: number): Curve {
  const orderedTonnes = tank.orderedTonnes[call]!;
  const brimTonnes = tank.capacityTonnes - SLACK_TONNES;
  const { cost } = before.cheapest(brimTonnes - orderedTonnes, Infinity, 0);
  scratch.clear().pushShifted(before, orderedTonnes, -Infinity, brimTonnes);
  overflow.clear();
  if (cost < Infinity) overflow.push(brimTonnes, tank.capacityTonnes + SLACK_TONNES, cost, 0);
  return after.setLower(scratch, overflow);
}

function burn(after: Curve, before: Curve, { tank, burnTonnes }: TankTask, call: number): Curve {
  const floor = floorTonnes(tank, call) - SLACK_TONNES;
  const rate = tank.shortUsdPerTonne;
  if (rate !== undefined)
    after.pushShifted(before, -burnTonnes[call]!, -Infinity, floor, rate * floor, -rate);
  after.pushShifted(before, -burnTonnes[call]!, floor, Infinity);
  return after;
}

function traceBack(task: TankTask, lastStep: number): TankPlan {
  const { tank, burnTonnes, trades } = task;
  const zeros = (): number[] => new Array<number>(burnTonnes.length).fill(0);
  const end = curves[lastStep]!.cheapest(-Infinity, Infinity, 0);
  const plan = {
    costUsd: end.cost,
    boughtTonnes: zeros(),
    leftTonnes: zeros(),
    tradedTonnes: trades.map(zeros),
  };
  if (end.cost === Infinity) return plan;

  let step = lastStep;
  let level = end.level;
  for (let call = burnTonnes.length - 1; call >= 0; call--) {
    plan.leftTonnes[call] = level;
    level += burnTonnes[call]!;
    step--;
    for (let index = trades.length - 1; index >= 0; index--) {
      const move = tradeAt(trades[index]!, call);
      if (!move) continue;
      const before = levelBefore(curves[--step]!, move, level, true);
      plan.tradedTonnes[index]![call] = toGram(Math.abs(level - before));
      level = before;
    }
    const stem = stemAt(task, call);
    if (stem) {
      const before = levelBefore(curves[--step]!, stem, level, !task.keptTonnes?.[call]);
      plan.boughtTonnes[call] = toGram(level - before);
      level = before;
    }
    const orderedTonnes = tank.orderedTonnes[call]!;
    if (orderedTonnes > 0) level = levelBeforeOrder(curves[--step]!, tank, orderedTonnes, level);
  }
  return plan;
}

/** The level from which `level` is reached most cheaply: by the move, or on a tie without it. */
function levelBefore(
  before: Curve,
  { least, most, price, fee }: Move,
  level: number,
  isOptional: boolean,
): number {
  const stayed = before.cheapest(level, level, 0);
  const moved = before.cheapest(level - most, level - least, price);
  return isOptional && stayed.cost <= moved.cost + price * level + fee + 1e-6 ? stayed.level : moved.level;
}

function levelBeforeOrder(before: Curve, tank: TankTrack, orderedTonnes: number, level: number): number {
  const brimTonnes = tank.capacityTonnes - SLACK_TONNES;
  const low = Math.min(level, brimTonnes) - orderedTonnes;
  const isFull = level > brimTonnes - SLACK_TONNES / 100;
  return before.cheapest(low, isFull ? Infinity : low, 0).level;
}

/** By call, about what one more tonne burned after it would cost if the plan kept its stems. */
export function marginalPrices({ tank, usdPerTonne }: TankTask, plan: TankPlan): number[] {
  const prices = plan.leftTonnes.map(() => 0);
  let price = 0;
  let nextStem = prices.length;
  for (let call = prices.length - 1; call >= 0; call--) {
    const isShort = plan.leftTonnes[call]! < floorTonnes(tank, call) - 10 * SLACK_TONNES;
    if (isShort) price += tank.shortUsdPerTonne ?? 0;
    prices[call] = price;
    // A stem of the minimum size would not shrink, so it sets no price.
    if (plan.boughtTonnes[call]! <= tank.minStemTonnes[call]!) continue;
    price = usdPerTonne[call]!;
    for (let leg = call; leg < nextStem; leg++) prices[leg] = Math.max(prices[leg]!, price);
    nextStem = call;
  }
  return prices;
}
