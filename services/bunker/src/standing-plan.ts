import { type Call, sumOf } from "@fairway/domain";
import type {
  BunkerActions,
  BunkerCall,
  BunkerProblem,
  BunkerVessel,
  Purchase,
  Substitution,
  Tank,
} from "./model.ts";

export interface StandingPlan extends BunkerActions {
  /** True if it can stay as it is. */
  holds: boolean;
}

/** Rounding to whole tonnes moves a level by about this much. */
const TOLERANCE_TONNES = 2;

/**
 * What a vessel would do without a new plan: keep its stems, take less where the tank is full, and top up at
 * the last chance where it would fall short.
 */
export function standingPlan(problem: BunkerProblem, vessel: BunkerVessel, calls: Call[]): StandingPlan {
  const stems = calls.flatMap((call, index) =>
    vessel.calls[index]!.closed
      ? []
      : call.stems.map(({ grade, tonnes, contract }) => ({
          vessel: vessel.id,
          call: index,
          grade,
          tonnes,
          contract,
        })),
  );
  const purchases = stems.filter((stem) => priceOf(problem, vessel.calls[stem.call]!, stem) !== undefined);
  const substitutions = calls.flatMap((call, index) =>
    call.substitutions.map(({ grade, replaces, tonnes }) => ({
      vessel: vessel.id,
      call: index,
      grade,
      replaces,
      tonnes: Math.min(tonnes, vessel.calls[index]!.burnTonnes[replaces] ?? 0),
    })),
  );
  const mendedTonnes = vessel.tanks.map((tank) => mend(vessel, tank, purchases, substitutions));
  const holds =
    purchases.length >= stems.length && mendedTonnes.every((tonnes) => tonnes <= TOLERANCE_TONNES);
  return { purchases: purchases.filter(({ tonnes }) => tonnes > 0), substitutions, holds };
}

/** The price of a purchase, or undefined if it is not on offer at that call. */
export function priceOf(
  problem: BunkerProblem,
  call: BunkerCall,
  { grade, contract }: Purchase,
): number | undefined {
  if (contract === null) return call.spotUsdPerTonne[grade];
  const terms = problem.contracts.find(({ id }) => id === contract);
  const covers =
    terms?.grade === grade &&
    terms.ports.includes(call.port) &&
    terms.fromHour <= call.hour &&
    call.hour < terms.toHour;
  return covers ? terms.usdPerTonne : undefined;
}

/** Changes the purchases of one grade in place, and returns the largest change that it had to make. */
function mend(
  vessel: BunkerVessel,
  tank: Tank,
  purchases: Purchase[],
  substitutions: Substitution[],
): number {
  const { grade, capacityTonnes } = tank;
  /** Free room in the tank after each call's stems. */
  const roomTonnes: number[] = [];
  let levelTonnes = tank.onBoardTonnes;
  let mostTonnes = 0;

  for (const [index, call] of vessel.calls.entries()) {
    levelTonnes = Math.min(capacityTonnes, levelTonnes + (call.orderedTonnes?.[grade] ?? 0));
    let freeTonnes = capacityTonnes - Math.max(0, levelTonnes);
    for (const purchase of purchases.filter((other) => other.call === index && other.grade === grade)) {
      mostTonnes = Math.max(mostTonnes, purchase.tonnes - freeTonnes);
      purchase.tonnes = Math.min(purchase.tonnes, freeTonnes);
      freeTonnes -= purchase.tonnes;
      levelTonnes += purchase.tonnes;
    }
    roomTonnes.push(freeTonnes);

    const here = substitutions.filter((swap) => swap.call === index);
    levelTonnes -= call.burnTonnes[grade] ?? 0;
    levelTonnes -= sumOf(here, (swap) =>
      swap.grade === grade ? swap.tonnes : swap.replaces === grade ? -swap.tonnes : 0,
    );
    const leastTonnes = index === vessel.calls.length - 1 ? tank.endTonnes : tank.reserveTonnes;
    const addedTonnes = topUp(vessel, grade, leastTonnes - levelTonnes, purchases, roomTonnes);
    levelTonnes += addedTonnes;
    mostTonnes = Math.max(mostTonnes, addedTonnes);
  }
  return mostTonnes;
}

/** Adds to the last spot stem if that has room, since a new one costs a fee, and otherwise buys as late as it can. */
function topUp(
  vessel: BunkerVessel,
  grade: string,
  missingTonnes: number,
  purchases: Purchase[],
  roomTonnes: number[],
): number {
  if (missingTonnes <= 0) return 0;
  const roomFrom = (call: number): number => Math.min(...roomTonnes.slice(call));
  const sells = (call: BunkerCall, index: number): boolean =>
    index < roomTonnes.length && !call.closed && grade in call.spotUsdPerTonne;
  let purchase = purchases.findLast(
    (other) =>
      other.grade === grade &&
      other.contract === null &&
      other.call < roomTonnes.length &&
      roomFrom(other.call) >= missingTonnes,
  );
  if (!purchase) {
    const call = vessel.calls.findLastIndex(sells);
    if (call < 0) return 0;
    purchase = { vessel: vessel.id, call, grade, tonnes: 0, contract: null };
    purchases.push(purchase);
  }
  const tonnes = Math.min(missingTonnes, roomFrom(purchase.call));
  purchase.tonnes += tonnes;
  for (let call = purchase.call; call < roomTonnes.length; call++) roomTonnes[call]! -= tonnes;
  return tonnes;
}
