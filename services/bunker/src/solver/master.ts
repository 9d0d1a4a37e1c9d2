/**
 * The master LP mixes patterns:
 *
 *   minimise  Σ own cost × share + Σ price × flow + shortfall and excess
 *   each vessel's shares add up to 1
 *   each market's flows to its contracts add up to Σ drawn × share
 *   minTonnes ≤ a contract's flows + shortfall − excess ≤ maxTonnes
 *
 * A contract's dual lies between the costs of its excess and its shortfall, so lowering those boxes it in.
 */
import { type Column, GrowingLp } from "@fairway/solver";
import type { Effort } from "./effort.ts";
import type { Fleet } from "./fleet.ts";
import { type Prices, pricesAt, withinRates } from "./markets.ts";
import { costAt, type Pattern } from "./pattern.ts";

export interface Share {
  pattern: Pattern;
  share: number;
}

export interface Mix {
  prices: Prices;
  /** By vessel, largest first. */
  shares: Share[][];
  costUsd: number;
}

interface Entry {
  ship: number;
  pattern: Pattern;
}

/** Rows count kilotonnes, which keeps the matrix near 1. */
const ROW_TONNES = 1000;
const WORK_PER_ITERATION_AND_ROW = 5e-7;
const WORK_PER_SOLVE = 1e-3;
const COLUMNS_PER_ROW = 3;

export class Master {
  readonly #fleet: Fleet;
  readonly #lp: GrowingLp;
  readonly #effort: Effort;
  /** A vessel's costs count from its first pattern's, so that they are small beside the LP's tolerance. */
  readonly #baseUsd: number[];
  readonly #firstPattern: number;
  #entries: Entry[] = [];
  #pending: Entry[] = [];
  readonly #held: Set<Pattern>[];

  static async create(fleet: Fleet, first: readonly Pattern[], effort: Effort): Promise<Master> {
    const totals = fleet.contracts.map(({ minTonnes, maxTonnes }) => {
      return { min: minTonnes / ROW_TONNES, max: maxTonnes / ROW_TONNES };
    });
    const lp = await GrowingLp.create([
      ...totals,
      ...first.map(() => ({ min: 1, max: 1 })),
      ...fleet.markets.map(() => ({ min: 0, max: 0 })),
    ]);
    return new Master(fleet, lp, first, effort);
  }

  private constructor(fleet: Fleet, lp: GrowingLp, first: readonly Pattern[], effort: Effort) {
    this.#fleet = fleet;
    this.#lp = lp;
    this.#effort = effort;
    this.#baseUsd = first.map(({ ownUsd }) => ownUsd);
    this.#held = first.map(() => new Set());
    const slack = (row: number, sign: number): Column => ({ cost: 0, entries: [[row, sign]] });
    lp.addColumns(fleet.contracts.flatMap((_, row) => [slack(row, 1), slack(row, -1)]));
    const flows = fleet.markets.flatMap((members, market) =>
      members.map((row): Column => ({
        cost: fleet.contracts[row]!.usdPerTonne,
        entries: [
          [row, 1],
          [this.#rowOf(market), -1],
        ],
      })),
    );
    this.#firstPattern = lp.addColumns(flows) + flows.length;
    first.forEach((pattern, ship) => this.add(ship, pattern));
  }

  /** Returns false for a pattern that the master has already. */
  add(ship: number, pattern: Pattern): boolean {
    for (const held of this.#held[ship]!) if (isAlike(held, pattern)) return false;
    this.#held[ship]!.add(pattern);
    this.#pending.push({ ship, pattern });
    return true;
  }

  /** Keeps each dual within `radius` USD a tonne of its centre. */
  box(centre: Float64Array, radius: number): void {
    for (const [row, { shortfallUsdPerTonne, excessUsdPerTonne }] of this.#fleet.contracts.entries()) {
      this.#lp.setCost(2 * row, Math.min(shortfallUsdPerTonne, centre[row]! + radius));
      this.#lp.setCost(2 * row + 1, Math.min(excessUsdPerTonne, radius - centre[row]!));
    }
  }

  /** Rules out the vessel's patterns that fail a test. */
  restrict(tests: Map<number, (pattern: Pattern) => boolean>): void {
    this.#flush();
    for (const [index, { ship, pattern }] of this.#entries.entries()) {
      if (tests.get(ship)?.(pattern) === false) this.#lp.setBounds(this.#columnOf(index), 0, 0);
    }
  }

  /** Undefined if that share of the effort is used up first. */
  solve(untilShare: number): Mix | undefined {
    this.#flush();
    const { contracts, ships } = this.#fleet;
    const workPerIteration = WORK_PER_ITERATION_AND_ROW * (contracts.length + ships.length);
    const left = this.#effort.until(untilShare);
    const before = this.#lp.iterations;
    const solution = this.#lp.solve("work" in left ? { iterations: left.work / workPerIteration } : left);
    this.#effort.spend(WORK_PER_SOLVE + (this.#lp.iterations - before) * workPerIteration);
    if (!solution) return undefined;

    const shares = ships.map((): Share[] => []);
    for (const [index, { ship, pattern }] of this.#entries.entries()) {
      const share = solution.values[this.#columnOf(index)]!;
      if (share > 1e-7) shares[ship]!.push({ pattern, share });
    }
    for (const list of shares) list.sort((a, b) => b.share - a.share);
    const duals = Float64Array.from(contracts, (contract, row) =>
      withinRates(contract, solution.duals[row]!),
    );
    const costUsd = this.#baseUsd.reduce((sum, usd) => sum + usd, solution.objective * ROW_TONNES);
    const prices = pricesAt(this.#fleet, duals);
    this.#dropDearest(prices, shares);
    return { prices, shares, costUsd };
  }

  dispose(): void {
    this.#lp.dispose();
  }

  #columnOf(entry: number): number {
    return this.#firstPattern + entry;
  }

  #rowOf(market: number): number {
    return this.#fleet.contracts.length + this.#fleet.ships.length + market;
  }

  #flush(): void {
    const columns = this.#pending.map(({ ship, pattern }): Column => {
      const draws = [...pattern.draws].map(
        ([market, tonnes]) => [this.#rowOf(market), tonnes / ROW_TONNES] as const,
      );
      const cost = (pattern.ownUsd - this.#baseUsd[ship]!) / ROW_TONNES;
      return { cost, entries: [...draws, [this.#fleet.contracts.length + ship, 1]] };
    });
    this.#lp.addColumns(columns);
    this.#entries = this.#entries.concat(this.#pending);
    this.#pending = [];
  }

  /** Keeps the LP small: patterns with the largest reduced costs go. */
  #dropDearest(prices: Prices, shares: Share[][]): void {
    const kept = 200 + COLUMNS_PER_ROW * (prices.duals.length + shares.length);
    if (this.#entries.length < 1.3 * kept) return;
    const mixedUsd = shares.map((list) => costAt(list[0]!.pattern, prices));
    const reducedUsd = this.#entries.map(({ ship, pattern }) => costAt(pattern, prices) - mixedUsd[ship]!);
    const limitUsd = Math.max(1, Float64Array.from(reducedUsd).sort()[kept]!);
    const dropped = [...reducedUsd.keys()].filter((index) => reducedUsd[index]! > limitUsd);
    this.#lp.removeColumns(dropped.map((index) => this.#columnOf(index)));
    for (const index of dropped)
      this.#held[this.#entries[index]!.ship]!.delete(this.#entries[index]!.pattern);
    this.#entries = this.#entries.filter((_, index) => reducedUsd[index]! <= limitUsd);
  }
}

function isAlike(a: Pattern, b: Pattern): boolean {
  if (Math.abs(a.ownUsd - b.ownUsd) > 1e-3 || a.draws.size !== b.draws.size) return false;
  return [...a.draws].every(([market, tonnes]) => b.draws.get(market) === tonnes);
}
