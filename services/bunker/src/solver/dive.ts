/**
 * Turns the master's mix into one choice of stems for each vessel. It fixes the stems of the vessels that
 * are most nearly decided, prices again so that the others make up for them, and repeats.
 */
import type { Prices } from "./markets.ts";
import type { Master, Mix, Share } from "./master.ts";
import { costAt, type Pattern, stemKey, stemsOf } from "./pattern.ts";
import type { Pricer } from "./pricer.ts";

/** Of the undecided vessels, at each step. */
const FIXED_SHARE = 0.3;

/** Returns each vessel's leading pattern in the last mix that it reached. */
export function dive(master: Master, pricers: Pricer[], start: Mix, untilShare: number): Pattern[] {
  const fixed = new Map<number, Set<number>>();
  let mix = start;
  for (;;) {
    const leaders = mix.shares.map(leaderOf);
    const undecided = leaders.filter(({ ship, share }) => !fixed.has(ship) && share < 1 - 1e-6);
    if (undecided.length === 0) return leaders.map(({ pattern }) => pattern);

    undecided.sort((a, b) => b.share - a.share);
    const tests = new Map<number, (pattern: Pattern) => boolean>();
    for (const { ship, pattern } of undecided.slice(0, Math.ceil(FIXED_SHARE * undecided.length))) {
      fixed.set(ship, stemsOf(pattern));
      tests.set(ship, (other) => isWithin(other, fixed.get(ship)!));
    }
    master.restrict(tests);
    let next = master.solve(untilShare);
    if (next && addColumns(master, pricers, next, fixed)) next = master.solve(untilShare) ?? next;
    if (!next) return leaders.map(({ pattern }) => pattern);
    mix = next;
  }
}

/**
 * By vessel, the stems in which the plan differs from its nearest rivals, up to `most` in all. A pattern
 * that is dearer at the best prices by more than the gap cannot be part of a better plan.
 */
export function doubtfulStems(
  pricers: Pricer[],
  plan: Pattern[],
  prices: Prices,
  gapUsd: number,
  most: number,
): Set<number>[] {
  const rivals = pricers.flatMap(({ pool }, ship) => {
    const leastUsd = Math.min(...pool.map((pattern) => costAt(pattern, prices)));
    return pool.map((pattern) => ({ ship, pattern, dearerUsd: costAt(pattern, prices) - leastUsd }));
  });
  rivals.sort((a, b) => a.dearerUsd - b.dearerUsd);
  const doubtful = plan.map(() => new Set<number>());
  let count = 0;
  for (const { ship, pattern, dearerUsd } of rivals) {
    if (dearerUsd > gapUsd || count >= most) break;
    const [held, rival, stems] = [stemsOf(plan[ship]!), stemsOf(pattern), doubtful[ship]!];
    count -= stems.size;
    for (const stem of [...held, ...rival]) if (held.has(stem) !== rival.has(stem)) stems.add(stem);
    count += stems.size;
  }
  return doubtful;
}

function addColumns(master: Master, pricers: Pricer[], mix: Mix, fixed: Map<number, Set<number>>): boolean {
  const { prices, shares } = mix;
  const added = pricers.filter((pricer, ship) => {
    const stems = fixed.get(ship);
    const pattern = stems
      ? pricer.priceWithin(prices, (tank, call) => stems.has(stemKey(tank, call)))
      : pricer.price(prices, false);
    if (!pattern || costAt(pattern, prices) > costAt(shares[ship]![0]!.pattern, prices) - 1) return false;
    return master.add(ship, pattern);
  });
  return added.length > 0;
}

/** The pattern whose stems suffice for the largest share of the vessel's mix. */
function leaderOf(shares: Share[], ship: number): Share & { ship: number } {
  const covered = shares.map(({ pattern }) => {
    const stems = stemsOf(pattern);
    const within = shares.filter((other) => isWithin(other.pattern, stems));
    return { ship, pattern, share: within.reduce((sum, { share }) => sum + share, 0) };
  });
  return covered.reduce((best, other) => (other.share > best.share ? other : best));
}

const isWithin = ({ buys }: Pattern, stems: Set<number>): boolean =>
  buys.every(({ tank, call }) => stems.has(stemKey(tank, call)));
