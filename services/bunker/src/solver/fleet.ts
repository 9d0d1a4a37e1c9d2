/** A problem by index instead of by name, as the solver's loops need it. */
import type { BunkerProblem, BunkerVessel, Contract, Tank } from "../model.ts";
import { Markets, type Prices, SPOT } from "./markets.ts";

/** One tank over a vessel's calls. The lists are by call. */
export interface TankTrack extends Tank {
  burnTonnes: number[];
  orderedTonnes: number[];
  minStemTonnes: number[];
  stemUsd: number[];
  /** Infinity where there is no spot price or the call is closed. */
  spotUsdPerTonne: number[];
  /** `SPOT` where no contract is on offer. */
  market: number[];
  /** Undefined where reserves are rules. */
  shortUsdPerTonne: number | undefined;
}

/** The `donor` tank's grade may be burned in place of the `receiver` tank's. */
export interface Link {
  donor: number;
  receiver: number;
}

export interface Ship {
  vessel: BunkerVessel;
  tanks: TankTrack[];
  links: Link[];
}

export interface Fleet {
  problem: BunkerProblem;
  ships: Ship[];
  contracts: Contract[];
  /** By market, its contracts' indices. */
  markets: number[][];
}

export function indexFleet(problem: BunkerProblem): Fleet {
  const markets = new Markets(problem.contracts);
  const ships = problem.vessels.map((vessel) => ({
    vessel,
    tanks: vessel.tanks.map((tank) => trackOf(problem, vessel, tank, markets)),
    links: linksOf(problem, vessel),
  }));
  return { problem, ships, contracts: problem.contracts, markets: markets.members };
}

function trackOf(
  { shortUsdPerTonne }: BunkerProblem,
  { calls }: BunkerVessel,
  { grade, capacityTonnes, reserveTonnes, onBoardTonnes, endTonnes }: Tank,
  markets: Markets,
): TankTrack {
  const track: TankTrack = {
    grade,
    capacityTonnes,
    reserveTonnes,
    onBoardTonnes,
    endTonnes,
    shortUsdPerTonne,
    burnTonnes: [],
    orderedTonnes: [],
    minStemTonnes: [],
    stemUsd: [],
    spotUsdPerTonne: [],
    market: [],
  };
  for (const call of calls) {
    const { port, hour, closed } = call;
    track.burnTonnes.push(call.burnTonnes[grade] ?? 0);
    track.orderedTonnes.push(call.orderedTonnes?.[grade] ?? 0);
    track.minStemTonnes.push(call.minStemTonnes?.[grade] ?? 0);
    track.stemUsd.push(call.stemUsd);
    track.spotUsdPerTonne.push(closed ? Infinity : (call.spotUsdPerTonne[grade] ?? Infinity));
    track.market.push(closed ? SPOT : markets.at(grade, port, hour));
  }
  return track;
}

function linksOf({ grades }: BunkerProblem, { tanks }: BunkerVessel): Link[] {
  return tanks.flatMap(({ grade }, donor) => {
    const replaces = grades.find(({ id }) => id === grade)?.replaces ?? [];
    return tanks.flatMap((other, receiver) => (replaces.includes(other.grade) ? [{ donor, receiver }] : []));
  });
}

export const callCount = ({ ships }: Fleet): number =>
  ships.reduce((count, { vessel }) => count + vessel.calls.length, 0);

/** The least level on the arrival that follows `call`. */
export function floorTonnes(tank: TankTrack, call: number): number {
  const isLast = call === tank.burnTonnes.length - 1;
  return isLast ? Math.max(tank.reserveTonnes, tank.endTonnes) : tank.reserveTonnes;
}

/** What a contract's shortfall or excess costs at a total. */
export function penaltyUsd(contract: Contract, tonnes: number): number {
  const shortfallUsd = Math.max(0, contract.minTonnes - tonnes) * contract.shortfallUsdPerTonne;
  return shortfallUsd + Math.max(0, tonnes - contract.maxTonnes) * contract.excessUsdPerTonne;
}

/** By call, a tank's cheapest offer once each contract's price is lowered by its dual. */
export interface Offers {
  usdPerTonne: number[];
  contract: number[];
}

export function bestOffers(tank: TankTrack, prices: Prices): Offers {
  const usdPerTonne = tank.spotUsdPerTonne.slice();
  const contract = new Array<number>(usdPerTonne.length).fill(SPOT);
  for (let call = 0; call < usdPerTonne.length; call++) {
    const market = tank.market[call]!;
    if (market === SPOT || prices.usdPerTonne[market]! >= usdPerTonne[call]!) continue;
    usdPerTonne[call] = prices.usdPerTonne[market]!;
    contract[call] = prices.contract[market]!;
  }
  return { usdPerTonne, contract };
}

export const toGram = (tonnes: number): number => Math.round(tonnes * 1e6) / 1e6;
