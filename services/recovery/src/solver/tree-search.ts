/**
 * Branch and bound for a fleet, lowest bound first. In each branch the ascent raises the bound, its plans
 * are polished into feasible ones, choices that cannot pay are dropped, and the blend says where to split.
 */
import { NoPlanError } from "@fairway/solver";
import TinyQueue from "tinyqueue";
import { explainDeadEnd } from "../dead-end.ts";
import { Ascent } from "./ascent.ts";
import { divide } from "./blend.ts";
import type { Fleet } from "./fleet.ts";
import { Links } from "./links.ts";
import type { Pausing } from "./meter.ts";
import { Polisher } from "./polish.ts";
import type { Choices, Voyage } from "./ship.ts";

/** A plan this close to the bound counts as optimal. */
export const RELATIVE_GAP = 1e-4;

const ROOT = { rounds: 20, leastProgress: 0.01 };
const BRANCH = { rounds: 10, leastProgress: 0.1 };
/** Beyond this many stored numbers the search goes depth first, which stores no more. */
const MOST_STORED = 1e7;

interface Branch {
  boundUsd: number;
  choices: Choices[];
  /** The parent's multipliers that are not zero. */
  rows: Int32Array;
  multipliers: Float64Array;
}

export class TreeSearch {
  plan: Voyage[] | undefined;
  costUsd = Infinity;
  /** Whether a first plan has been tried for. */
  hasBegun = false;

  readonly #links: Links;
  readonly #ascent: Ascent;
  readonly #polisher: Polisher;
  readonly #queue = new TinyQueue<Branch>([], (a, b) => a.boundUsd - b.boundUsd);
  readonly #stack: Branch[] = [];
  #stored = 0;
  #currentBoundUsd = 0;
  #closedBoundUsd = Infinity;

  constructor(readonly fleet: Fleet) {
    this.#links = new Links(fleet);
    this.#ascent = new Ascent(fleet, this.#links);
    this.#polisher = new Polisher(fleet);
  }

  get boundUsd(): number {
    let boundUsd = Math.min(this.costUsd, this.#currentBoundUsd, this.#closedBoundUsd);
    for (const branch of this.#stack) boundUsd = Math.min(boundUsd, branch.boundUsd);
    return Math.min(boundUsd, this.#queue.peek()?.boundUsd ?? Infinity);
  }

  /** Ends once the plan is proved optimal, or the berths are proved too few for any. */
  *run(): Pausing {
    const ascent = this.#ascent;
    const { ships, problem } = this.fleet;
    yield* ascent.begin(ships.map((ship) => ship.allChoices()));
    if (ascent.boundUsd === Infinity) {
      throw new NoPlanError(explainDeadEnd(problem, ships[ascent.plan.length]!.vessel));
    }
    const callCount = ships.reduce((count, ship) => count + ship.callCount, 0);
    this.#links.scaleBerths(1 + ascent.boundUsd / callCount);
    this.#offer(ascent.plan);
    yield* this.#explore(ROOT);

    for (let branch = this.#take(); branch; branch = this.#take()) {
      this.#currentBoundUsd = branch.boundUsd;
      if (this.#closes()) continue;
      ascent.best.fill(0);
      branch.rows.forEach((row, at) => (ascent.best[row] = branch.multipliers[at]!));
      yield* ascent.begin(branch.choices);
      yield* this.#explore(BRANCH);
    }
    this.#currentBoundUsd = Infinity;
  }

  /** Raises the bound in batches of rounds while each closes enough of the gap, then splits the branch. */
  *#explore({ rounds, leastProgress }: typeof ROOT): Pausing {
    const ascent = this.#ascent;
    if (this.#closesAfterPricing()) return;
    if (!this.hasBegun) yield* this.#polish();
    this.hasBegun = true;

    for (let isRising = true; isRising;) {
      const beforeUsd = ascent.boundUsd;
      for (let round = 0; round < rounds; round++) {
        if (this.#closesAfterPricing()) return;
        yield* ascent.round();
        if (ascent.boundUsd < Infinity) this.#offer(ascent.plan);
        yield;
      }
      if (this.#closesAfterPricing()) return;
      yield* this.#polish();
      if (this.#closes()) return;
      if (this.plan) yield* ascent.narrow(this.costUsd);
      const gapUsd = this.plan ? this.costUsd - beforeUsd : Math.abs(beforeUsd);
      isRising = ascent.boundUsd - beforeUsd > leastProgress * gapUsd;
    }
    yield* this.#split();
  }

  *#split(): Pausing {
    const ascent = this.#ascent;
    const { choices, best } = ascent;
    this.#links.writeTariffs(best, ascent.tariffs);
    const split = ascent.blend.bestSplit(choices, ascent.tariffs);
    if (!split) {
      yield* ascent.begin(choices);
      if (ascent.boundUsd < Infinity) this.#offer(ascent.plan);
      return;
    }

    const priced: number[] = [];
    for (let row = 0; row < best.length; row++) if (best[row]! > 0) priced.push(row);
    const rows = new Int32Array(priced);
    const multipliers = new Float64Array(priced.map((row) => best[row]!));
    const isDiving = !this.plan || this.#stored > MOST_STORED;
    for (const half of divide(choices[split.ship]!, split)) {
      const branch = {
        boundUsd: this.#currentBoundUsd,
        choices: choices.with(split.ship, half),
        rows,
        multipliers,
      };
      this.#stored += sizeOf(branch);
      (isDiving ? this.#stack : this.#queue).push(branch);
    }
  }

  #take(): Branch | undefined {
    if (this.plan && this.#stored < MOST_STORED / 2) {
      for (const branch of this.#stack.splice(0)) this.#queue.push(branch);
    }
    const branch = this.#stack.pop() ?? this.#queue.pop();
    if (branch) this.#stored -= sizeOf(branch);
    return branch;
  }

  *#polish(): Pausing {
    const plan = [...this.#ascent.plan];
    const polishing = this.#polisher.polish(plan, this.#ascent.choices);
    while (!polishing.next().done) {
      // The first polish gains the most, and the limit may cut it short.
      if (!this.hasBegun) this.#offer(plan);
      yield;
    }
    this.#offer(plan);
  }

  #offer(plan: Voyage[]): void {
    const costUsd = this.fleet.costUsd(plan);
    if (costUsd >= this.costUsd) return;
    this.costUsd = costUsd;
    this.plan = [...plan];
  }

  #closesAfterPricing(): boolean {
    this.#currentBoundUsd = Math.max(this.#currentBoundUsd, this.#ascent.boundUsd);
    return this.#closes();
  }

  /** Closes the current branch if it holds no plan worth finding. */
  #closes(): boolean {
    if (this.#currentBoundUsd > DEARER_THAN_ANY_PLAN_USD) return true;
    if (this.#currentBoundUsd < this.costUsd * (1 - RELATIVE_GAP)) return false;
    this.#closedBoundUsd = Math.min(this.#closedBoundUsd, this.#currentBoundUsd);
    return true;
  }
}

/** Where berths are too few, their prices and the bound rise without end. */
const DEARER_THAN_ANY_PLAN_USD = 1e13;

/** A ship's choices weigh about as much as a hundred numbers. */
const sizeOf = ({ rows, choices }: Branch): number => rows.length + 100 * choices.length;
