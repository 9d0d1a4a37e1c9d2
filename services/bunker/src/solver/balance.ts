/**
 * A cheap step for the duals. Contracts that overlap take all or nothing as one undercuts another, which
 * stalls a subgradient method. Here the stems stay as they are, each is shared softly among its offers, and
 * the duals are scaled in turn, as in Sinkhorn's method, until the contracts' totals fit.
 */
import type { Contract } from "../model.ts";
import type { Fleet } from "./fleet.ts";
import { pricesAt, SPOT, withinRates } from "./markets.ts";
import type { Pattern } from "./pattern.ts";

const SWEEPS = 40;
/** An offer that is dearer by this share of the reach gets 1/e as much. */
const SOFTNESS = 0.08;

/** A contract that lacks as many tonnes as its size moves its dual by about `reachUsdPerTonne`. */
export function balanceDuals(
  fleet: Fleet,
  patterns: Pattern[],
  start: Float64Array,
  reachUsdPerTonne: number,
): Float64Array {
  const { contracts, markets, ships } = fleet;
  const softUsd = SOFTNESS * reachUsdPerTonne;
  const { usdPerTonne } = pricesAt(fleet, start);
  const weightOf = (usd: number, market: number): number => Math.exp((usdPerTonne[market]! - usd) / softUsd);
  const offers = markets.map((members, market) =>
    members.map((index) => weightOf(contracts[index]!.usdPerTonne - start[index]!, market)),
  );
  const stems = patterns.flatMap(({ buys }, ship) =>
    buys.flatMap(({ tank, call, tonnes }) => {
      const { market: byCall, spotUsdPerTonne } = ships[ship]!.tanks[tank]!;
      const market = byCall[call]!;
      return market === SPOT ? [] : [{ market, tonnes, spot: weightOf(spotUsdPerTonne[call]!, market) }];
    }),
  );

  const duals = start.slice();
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const appeal = duals.map((dual, index) => Math.exp((dual - start[index]!) / softUsd));
    const liftedTonnes = shareOut(markets, offers, stems, appeal);
    for (const [index, contract] of contracts.entries()) {
      const state = { dual: duals[index]!, start: start[index]!, liftedTonnes: liftedTonnes[index]! };
      duals[index] = nextDual(contract, state, softUsd, reachUsdPerTonne);
    }
  }
  return duals;
}

/** By contract, the tonnes that it gets of the stems. */
function shareOut(
  markets: number[][],
  offers: number[][],
  stems: { market: number; tonnes: number; spot: number }[],
  appeal: Float64Array,
): Float64Array {
  const totals = markets.map((members, market) =>
    members.reduce((sum, contract, at) => sum + offers[market]![at]! * appeal[contract]!, 0),
  );
  const tonnesPerWeight = new Float64Array(markets.length);
  for (const { market, tonnes, spot } of stems) tonnesPerWeight[market]! += tonnes / (totals[market]! + spot);
  const liftedTonnes = new Float64Array(appeal.length);
  markets.forEach((members, market) => {
    members.forEach((contract, at) => {
      liftedTonnes[contract]! += tonnesPerWeight[market]! * offers[market]![at]! * appeal[contract]!;
    });
  });
  return liftedTonnes;
}

/** A Newton step towards the minimum where that leaves the dual positive, or the maximum where negative. */
function nextDual(
  contract: Contract,
  { dual, start, liftedTonnes }: { dual: number; start: number; liftedTonnes: number },
  softUsd: number,
  reachUsd: number,
): number {
  // Vessels are taken to buy this much more for each dollar that the dual rises.
  const tonnesPerUsd = Math.max(1, contract.minTonnes, Math.min(contract.maxTonnes, liftedTonnes)) / reachUsd;
  const expectedTonnes = liftedTonnes + tonnesPerUsd * (dual - start);
  const towards = (tonnes: number): number =>
    dual + (tonnes - expectedTonnes) / (liftedTonnes / softUsd + tonnesPerUsd);
  const wanted = Math.max(towards(contract.minTonnes), Math.min(0, towards(contract.maxTonnes)));
  const stepped = Math.max(dual - softUsd, Math.min(dual + softUsd, wanted));
  return withinRates(contract, stepped);
}
