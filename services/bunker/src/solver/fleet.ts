/** A problem by index instead of by name, as the solver's loops need it. */
import type { BunkerProblem, BunkerVessel, Contract, Tank } from "../model.ts";

/** Stands for the spot market where a contract's index is expected. */
export const SPOT = -1;

/** One tank over a vessel's calls. The lists are by call. */
export interface TankTrack extends Tank {
  burnTonnes: number[];
  orderedTonnes: number[];
  minStemTonnes: number[];
  stemUsd: number[];
  /** Infinity where there is no spot price or the call is closed. */
  spotUsdPerTonne: number[];
  /** The contracts on offer. */
  contracts: (readonly number[])[];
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
}

const NO_CONTRACTS: readonly number[] = [];

export function indexFleet(problem: BunkerProblem): Fleet {
  const { contracts } = problem;
  const byGradeAndPort = new Map(problem.grades.map(({ id }) => [id, new Map<string, number[]>()]));
  for (const [index, { grade, ports }] of contracts.entries()) {
    const byPort = byGradeAndPort.get(grade);
    for (const port of new Set(ports)) byPort?.set(port, [...(byPort.get(port) ?? []), index]);
  }
  const ships = problem.vessels.map((vessel) => ({
    vessel,
    tanks: vessel.tanks.map((tank) => trackOf(problem, vessel, tank, byGradeAndPort.get(tank.grade))),
    links: linksOf(problem, vessel),
  }));
  return { problem, ships, contracts };
}

function trackOf(
  { contracts, shortUsdPerTonne }: BunkerProblem,
  { calls }: BunkerVessel,
  { grade, capacityTonnes, reserveTonnes, onBoardTonnes, endTonnes }: Tank,
  contractsByPort: Map<string, number[]> | undefined,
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
    contracts: [],
  };
  for (const call of calls) {
    const { hour, closed } = call;
    const atPort = closed ? undefined : contractsByPort?.get(call.port);
    const inTerm = atPort?.filter((at) => contracts[at]!.fromHour <= hour && hour < contracts[at]!.toHour);
    track.burnTonnes.push(call.burnTonnes[grade] ?? 0);
    track.orderedTonnes.push(call.orderedTonnes?.[grade] ?? 0);
    track.minStemTonnes.push(call.minStemTonnes?.[grade] ?? 0);
    track.stemUsd.push(call.stemUsd);
    track.spotUsdPerTonne.push(closed ? Infinity : (call.spotUsdPerTonne[grade] ?? Infinity));
    track.contracts.push(inTerm ?? NO_CONTRACTS);
  }
  return track;
}

function linksOf({ grades }: BunkerProblem, { tanks }: BunkerVessel): Link[] {
  return tanks.flatMap(({ grade }, donor) => {
    const replaces = grades.find(({ id }) => id === grade)?.replaces ?? [];
    return tanks.flatMap((other, receiver) => (replaces.includes(other.grade) ? [{ donor, receiver }] : []));
  });
}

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

export function bestOffers({ contracts }: Fleet, tank: TankTrack, duals: Float64Array): Offers {
  const usdPerTonne = tank.spotUsdPerTonne.slice();
  const contract = usdPerTonne.map(() => SPOT);
  for (let call = 0; call < usdPerTonne.length; call++) {
    for (const index of tank.contracts[call]!) {
      const price = contracts[index]!.usdPerTonne - duals[index]!;
      if (price >= usdPerTonne[call]!) continue;
      usdPerTonne[call] = price;
      contract[call] = index;
    }
  }
  return { usdPerTonne, contract };
}

export const toGram = (tonnes: number): number => Math.round(tonnes * 1e6) / 1e6;
