/**
 * The master LP mixes patterns:
 *
 *   minimise  Σ cost × share + shortfall and excess
 *   each vessel's shares add up to 1;  minTonnes ≤ Σ lifted × share + shortfall − excess ≤ maxTonnes
 *
 * A contract's dual lies between the costs of its excess and its shortfall, so lowering those boxes it in.
 */
import { type Column, GrowingLp } from "@fairway/solver";
import type { Effort } from "./effort.ts";
import type { Fleet } from "./fleet.ts";
import { costAtDuals, type Pattern } from "./pattern.ts";

export interface Share {
  pattern: Pattern;
  share: number;
}

export interface Mix {
  /** By contract. */
  duals: Float64Array;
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
  #entries: Entry[] = [];
  #pending: Entry[] = [];
  readonly #held: Set<Pattern>[];

  static async create(fleet: Fleet, first: readonly Pattern[], effort: Effort): Promise<Master> {
    const totals = fleet.contracts.map(({ minTonnes, maxTonnes }) => {
      return { min: minTonnes / ROW_TONNES, max: maxTonnes / ROW_TONNES };
    });
    const lp = await GrowingLp.create([...totals, ...first.map(() => ({ min: 1, max: 1 }))]);
    return new Master(fleet, lp, first, effort);
  }

  private constructor(fleet: Fleet, lp: GrowingLp, first: readonly Pattern[], effort: Effort) {
    this.#fleet = fleet;
    this.#lp = lp;
    this.#effort = effort;
    this.#baseUsd = first.map(({ costUsd }) => costUsd);
    this.#held = first.map(() => new Set());
    const slack = (row: number, sign: number): Column => ({ cost: 0, entries: [[row, sign]] });
    lp.addColumns(fleet.contracts.flatMap((_, row) => [slack(row, 1), slack(row, -1)]));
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
    // The bound holds only for duals within the penalty rates, which the LP keeps only to its tolerance.
    const duals = Float64Array.from(contracts, ({ shortfallUsdPerTonne, excessUsdPerTonne }, row) =>
      Math.max(-excessUsdPerTonne, Math.min(shortfallUsdPerTonne, solution.duals[row]!)),
    );
    const costUsd = this.#baseUsd.reduce((sum, usd) => sum + usd, solution.objective * ROW_TONNES);
    this.#dropDearest(duals, shares);
    return { duals, shares, costUsd };
  }

  dispose(): void {
    this.#lp.dispose();
  }

  #columnOf(entry: number): number {
    return 2 * this.#fleet.contracts.length + entry;
  }

  #flush(): void {
    const columns = this.#pending.map(({ ship, pattern }): Column => {
      const lifts = [...pattern.lifts].map(([row, tonnes]) => [row, tonnes / ROW_TONNES] as const);
      const cost = (pattern.costUsd - this.#baseUsd[ship]!) / ROW_TONNES;
      return { cost, entries: [...lifts, [this.#fleet.contracts.length + ship, 1]] };
    });
    this.#lp.addColumns(columns);
    this.#entries = this.#entries.concat(this.#pending);
    this.#pending = [];
  }

  /** Keeps the LP small: patterns with the largest reduced costs go. */
  #dropDearest(duals: Float64Array, shares: Share[][]): void {
    const kept = 200 + COLUMNS_PER_ROW * (duals.length + shares.length);
    if (this.#entries.length < 1.3 * kept) return;
    const mixedUsd = shares.map((list) => costAtDuals(list[0]!.pattern, duals));
    const reducedUsd = this.#entries.map(
      ({ ship, pattern }) => costAtDuals(pattern, duals) - mixedUsd[ship]!,
    );
    const limitUsd = Math.max(1, Float64Array.from(reducedUsd).sort()[kept]!);
    const dropped = [...reducedUsd.keys()].filter((index) => reducedUsd[index]! > limitUsd);
    this.#lp.removeColumns(dropped.map((index) => this.#columnOf(index)));
    for (const index of dropped)
      this.#held[this.#entries[index]!.ship]!.delete(this.#entries[index]!.pattern);
    this.#entries = this.#entries.filter((_, index) => reducedUsd[index]! <= limitUsd);
  }
}

function isAlike(a: Pattern, b: Pattern): boolean {
  if (Math.abs(a.costUsd - b.costUsd) > 1e-3 || a.lifts.size !== b.lifts.size) return false;
  return [...a.lifts].every(([contract, tonnes]) => b.lifts.get(contract) === tonnes);
}
