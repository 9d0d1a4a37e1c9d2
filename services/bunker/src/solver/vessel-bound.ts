/**
 * A lower bound on a vessel's cost that holds with substitution. The tanks are cut apart, and trade instead:
 * a receiver may buy its burn, and a donor sell it, at a transfer price for each call. Every real pattern is
 * such a trade in which the payments cancel, so any prices give a bound. Subgradient steps improve them.
 */
import type { Pricing } from "./pricing.ts";
import { planTank, type Trade } from "./tank-plan.ts";

/** By receiving tank and call. Empty for a tank that no grade replaces. */
export type TransferPrices = number[][];

export interface VesselBound {
  boundUsd: number;
  transferPrices: TransferPrices;
}

export interface BoundGoal {
  /** The cost of the best pattern known. */
  knownUsd: number;
  /** Close enough to that cost. */
  toleranceUsd: number;
  steps: number;
  start?: TransferPrices;
}

/** Where the first prices lie between the receiver's marginal price and the donor's. */
const DONOR_WEIGHT = 0.6;
/** This many tolerances away, the prices are more likely wrong in kind than in degree. */
const FAR = 30;
/** Each step keeps this much of the last direction, which damps zigzags. */
const MOMENTUM = 0.5;

/** Also offers `pricing` the substitutions that it comes across. */
export function boundVessel(pricing: Pricing, goal: BoundGoal): VesselBound {
  if (pricing.ship.links.length === 0)
    return { boundUsd: pricing.plain.costUsd, transferPrices: pricing.ship.tanks.map(() => []) };
  const gapUsd = (boundUsd: number): number => Math.min(goal.knownUsd, pricing.best.costUsd) - boundUsd;

  let best = tradeApart(pricing, goal.start ?? firstPrices(pricing));
  const tryPrices = (prices: TransferPrices): void => {
    const other = tradeApart(pricing, prices);
    if (other.boundUsd > best.boundUsd) best = other;
  };
  if (goal.start && gapUsd(best.boundUsd) > goal.toleranceUsd) tryPrices(firstPrices(pricing));
  if (gapUsd(best.boundUsd) > FAR * goal.toleranceUsd) tryPrices(cappedPrices(pricing, best.transferPrices));
  let current = best;
  let direction = best.unmetTonnes.map((row) => row.map(() => 0));
  let boldness = 1;
  for (let step = 0; step < goal.steps && gapUsd(best.boundUsd) > goal.toleranceUsd; step++) {
    if (current === best) {
      for (const link of pricing.ship.links)
        pricing.trySwaps(pricing.plain, link, best.takenTonnes[link.receiver]!);
    }
    direction = addScaled(current.unmetTonnes, direction, MOMENTUM);
    const norm = direction.flat().reduce((sum, tonnes) => sum + tonnes * tonnes, 0);
    if (norm < 1e-9) break;
    const length = (boldness * gapUsd(current.boundUsd)) / norm;
    current = tradeApart(pricing, addScaled(current.transferPrices, direction, length));
    if (current.boundUsd > best.boundUsd) best = current;
    else boldness *= 0.85;
  }
  return { boundUsd: best.boundUsd, transferPrices: best.transferPrices };
}

function firstPrices(pricing: Pricing): TransferPrices {
  const { ship, best } = pricing;
  return ship.tanks.map((_, tank) => {
    const donors = ship.links.filter(({ receiver }) => receiver === tank);
    if (donors.length === 0) return [];
    const asks = donors.map(({ donor }) => pricing.marginals(best, donor));
    const replaceable = pricing.replaceableTonnes(best, tank);
    return pricing.marginals(best, tank).map((bid, call) => {
      const ask = Math.min(...asks.map((prices) => prices[call]!));
      if (ask > bid) return bid + DONOR_WEIGHT * (ask - bid);
      return replaceable[call] === 0 ? ask : bid;
    });
  });
}

/** A shortage makes marginal prices so high that a donor would buy fuel just to sell it. */
function cappedPrices({ ship, plain }: Pricing, transferPrices: TransferPrices): TransferPrices {
  return transferPrices.map((prices, tank) => {
    const donors = ship.links.filter(({ receiver }) => receiver === tank);
    let capUsd = Infinity;
    return prices.map((usd, call) => {
      const offeredUsd = Math.min(...donors.map(({ donor }) => plain.tasks[donor]!.usdPerTonne[call]!));
      if (offeredUsd < Infinity) capUsd = offeredUsd;
      return Math.min(usd, capUsd);
    });
  });
}

interface Trading extends VesselBound {
  takenTonnes: number[][];
  /** Taken less given. */
  unmetTonnes: number[][];
}

function tradeApart({ ship, plain, effort }: Pricing, transferPrices: TransferPrices): Trading {
  const takenTonnes: number[][] = ship.tanks.map(() => []);
  const unmetTonnes = transferPrices.map((prices) => prices.map(() => 0));
  let boundUsd = 0;
  for (const [tank, task] of plain.tasks.entries()) {
    const markets = ship.links.filter(({ donor }) => donor === tank).map(({ receiver }) => receiver);
    if (transferPrices[tank]!.length > 0) markets.push(tank);
    const trades = markets.map((market): Trade => {
      const sign = market === tank ? 1 : -1;
      return { sign, tonnes: ship.tanks[market]!.burnTonnes, usdPerTonne: transferPrices[market]! };
    });
    const plan = planTank({ ...task, trades }, effort);
    boundUsd += plan.costUsd;
    for (const [index, market] of markets.entries()) {
      const traded = plan.tradedTonnes[index]!;
      if (market === tank) takenTonnes[tank] = traded;
      traded.forEach((tonnes, call) => (unmetTonnes[market]![call]! += trades[index]!.sign * tonnes));
    }
  }
  return { boundUsd, transferPrices, takenTonnes, unmetTonnes };
}

function addScaled(rows: number[][], added: number[][], factor: number): number[][] {
  return rows.map((row, tank) => row.map((value, call) => value + factor * added[tank]![call]!));
}
