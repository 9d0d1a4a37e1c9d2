/** One solve: a first plan, duals by column generation, a bound at those duals, then a dive for the plan. */
import { dive } from "./dive.ts";
import { contractsUsd, DualSearch } from "./duals.ts";
import type { Effort } from "./effort.ts";
import { rescue, solveWhole } from "./exact.ts";
import type { Fleet } from "./fleet.ts";
import { Master } from "./master.ts";
import { type Memory, memoryOf, Recall } from "./memory.ts";
import { type Pattern, Selection } from "./pattern.ts";
import { Pricer } from "./pricer.ts";
import { settleQuantities } from "./quantities.ts";

/** The share of the limit by which each stage ends. */
const ENDS = { approach: 0.25, generate: 0.5, prove: 0.6, dive: 0.8, settle: 0.96 };
const APPROACH_ROUNDS = 25;
const PROOF_STEPS = 12;
/** The plain MIP is quick enough for this many calls, and is asked when the gap is still this wide. */
const WHOLE = { calls: 100, gap: 0.0025 };
const SETTLE_WORK_PER_BUY = 3e-4;

export class Search {
  plan: Selection;
  /** No price is negative, so zero is a bound. */
  boundUsd = 0;
  /** The contracts' duals with the plan's stems fixed, if they were computed. */
  planDuals: Float64Array | undefined;
  readonly #fleet: Fleet;
  readonly #effort: Effort;
  readonly #pricers: Pricer[];
  readonly #recall: Recall | undefined;
  readonly #duals: DualSearch;
  #settledGap = 0;

  /** Finds a first plan, whatever the limit. */
  static async start(fleet: Fleet, effort: Effort, memory: Memory | undefined): Promise<Search> {
    const isKnown = fleet.ships.some(({ vessel }) => memory?.vessels.has(vessel.id));
    const recall = memory && isKnown ? new Recall(fleet, memory) : undefined;
    const duals = recall?.duals ?? new Float64Array(fleet.contracts.length);
    const pricers = fleet.ships.map((ship) => new Pricer(fleet, ship, effort));
    const patterns: Pattern[] = [];
    for (const pricer of pricers) {
      const pattern =
        recall?.restore(pricer) ?? pricer.price(duals, false) ?? (await rescue(fleet, pricer.ship));
      pricer.keep(pattern);
      patterns.push(pattern);
    }
    const search = new Search(fleet, effort, pricers, new Selection(fleet, patterns), duals, recall);
    if (recall) search.#settledGap = memory!.settledGap;
    return search;
  }

  private constructor(
    fleet: Fleet,
    effort: Effort,
    pricers: Pricer[],
    plan: Selection,
    duals: Float64Array,
    recall: Recall | undefined,
  ) {
    this.#fleet = fleet;
    this.#effort = effort;
    this.#pricers = pricers;
    this.#recall = recall;
    this.plan = plan;
    this.#duals = new DualSearch(fleet, duals, (at, substitutes) => this.#price(at, substitutes), effort);
  }

  get gap(): number {
    const { costUsd } = this.plan;
    return costUsd > 0 ? 1 - this.boundUsd / costUsd : 0;
  }

  get duals(): Float64Array {
    return this.#duals.centre;
  }

  get memory(): Memory {
    const vessels = this.#pricers.map(
      (pricer, ship) => [pricer.ship.vessel.id, memoryOf(pricer, this.plan.patterns[ship]!)] as const,
    );
    const contracts = this.#fleet.contracts.map(({ id }, index) => ({ id, dual: this.duals[index]! }));
    return { vessels: new Map(vessels), contracts, settledGap: this.#settledGap };
  }

  async run(gap: number): Promise<void> {
    if (this.#recall) {
      // A whole search ended at the settled gap, so another is unlikely to do better.
      const enough = Math.max(gap, this.#settledGap + gap / 2);
      this.#prove(gap, 0);
      if (this.gap <= enough) return;
      await this.#settle(this.plan.patterns);
      if (this.gap <= enough) return;
    } else if (this.#fleet.contracts.length > 0) {
      this.#duals.approach(APPROACH_ROUNDS, ENDS.approach);
    }
    await this.#generateAndDive(gap);
    await this.#solveWholeIfTiny(gap);
    this.#settledGap = this.#effort.hasUsed(ENDS.generate) ? 0 : Math.min(this.gap, WHOLE.gap);
  }

  async #generateAndDive(gap: number): Promise<void> {
    const master = await Master.create(this.#fleet, this.plan.patterns, this.#effort);
    try {
      for (const [ship, pricer] of this.#pricers.entries()) {
        const patterns = [...(this.#recall?.columns(pricer.ship) ?? []), ...pricer.pool];
        for (const pattern of patterns) master.add(ship, pattern);
      }
      const mixed = this.#duals.generate(master, gap / 2, ENDS.generate);
      this.#prove(gap, PROOF_STEPS).forEach((pattern, ship) => master.add(ship, pattern));
      if (this.gap <= gap) return;
      master.box(this.duals, 4 * this.#duals.radius);
      const mix = master.solve(ENDS.dive) ?? mixed;
      await this.#settle(mix ? dive(master, this.#pricers, mix, ENDS.dive) : this.plan.patterns);
      mixed?.shares.forEach((shares, ship) =>
        shares.forEach(({ pattern }) => this.#pricers[ship]!.keep(pattern)),
      );
    } finally {
      master.dispose();
    }
  }

  #price(duals: Float64Array, substitutes: boolean): Pattern[] {
    return this.#pricers.map((pricer, ship) => {
      const pattern = pricer.price(duals, substitutes)!;
      this.plan.offer(ship, pattern);
      return pattern;
    });
  }

  /** Raises the bound to what the best duals prove, and returns each vessel's best pattern at them. */
  #prove(gap: number, steps: number): Pattern[] {
    let boundUsd = contractsUsd(this.#fleet, this.duals);
    const patterns = this.#pricers.map((pricer, ship) => {
      const proved = pricer.prove(this.duals, gap / 3, this.#effort.hasUsed(ENDS.prove) ? 0 : steps);
      boundUsd += proved.boundUsd;
      this.plan.offer(ship, proved.pattern);
      return proved.pattern;
    });
    this.boundUsd = Math.max(this.boundUsd, boundUsd);
    return patterns;
  }

  async #settle(patterns: readonly Pattern[]): Promise<void> {
    this.#adopt(patterns);
    if (this.#effort.hasUsed(ENDS.settle)) return;
    const settled = await settleQuantities(this.#fleet, patterns, this.#effort.until(ENDS.settle));
    this.#effort.spend(patterns.reduce((work, { buys }) => work + buys.length * SETTLE_WORK_PER_BUY, 0));
    if (settled && this.#adopt(settled.patterns)) this.planDuals = settled.duals;
  }

  async #solveWholeIfTiny(gap: number): Promise<void> {
    const calls = this.#fleet.ships.reduce((count, { vessel }) => count + vessel.calls.length, 0);
    if (calls > WHOLE.calls || this.gap <= Math.max(gap, WHOLE.gap) || this.#effort.hasUsed(ENDS.dive))
      return;
    const whole = await solveWhole(this.#fleet, this.#effort.until(ENDS.settle), gap);
    if (!whole) return;
    this.boundUsd = Math.max(this.boundUsd, whole.boundUsd);
    await this.#settle(whole.patterns.map((pattern, ship) => pattern ?? this.plan.patterns[ship]!));
  }

  #adopt(patterns: readonly Pattern[]): boolean {
    const plan = new Selection(this.#fleet, patterns);
    if (plan.costUsd > this.plan.costUsd + 0.01) return false;
    this.plan = plan;
    return true;
  }
}
