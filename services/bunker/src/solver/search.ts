/** One solve: a first plan, duals by column generation, a bound at those duals, then a dive for the plan. */
import { dive, doubtfulStems } from "./dive.ts";
import { contractsUsd, DualSearch } from "./duals.ts";
import type { Effort } from "./effort.ts";
import { rescue, solveWhole } from "./exact.ts";
import { callCount, type Fleet } from "./fleet.ts";
import { type Prices, pricesAt, withinRates } from "./markets.ts";
import { Master } from "./master.ts";
import { type Memory, memoryOf, Recall } from "./memory.ts";
import { costAt, type Pattern, Selection } from "./pattern.ts";
import { Pricer } from "./pricer.ts";
import { settleQuantities } from "./quantities.ts";

/** The share of the limit by which each stage ends. */
const ENDS = { approach: 0.25, generate: 0.45, prove: 0.55, dive: 0.7, settle: 0.95 };
const APPROACH_ROUNDS = 25;
/** The shares of a spot price's move by which a re-plan tries moving the duals. */
const FOLLOWED_SHARES = [0.9, 0.45, 0];
const PROOF_STEPS = 12;
/** The MIP over doubtful stems takes this many, at this slack or more, in fleets of up to this many calls. */
const CHOICE = { stems: 60, slack: 0.0004, calls: 5000, work: 0.5 };
/** A gap above this is worth costlier means. */
const WIDE_GAP = 0.0025;
/** The plain MIP is quick enough for this many calls. */
const WHOLE_CALLS = 100;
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
  #settledSlack = 0;
  /** What the bound would be if every vessel's best known pattern were proved best. */
  #estimateUsd = 0;

  /** Finds a first plan, whatever the limit. */
  static async start(fleet: Fleet, effort: Effort, memory: Memory | undefined): Promise<Search> {
    const isKnown = fleet.ships.some(({ vessel }) => memory?.vessels.has(vessel.id));
    const recall = memory && isKnown ? new Recall(fleet, memory) : undefined;
    const prices = recall?.prices ?? pricesAt(fleet, new Float64Array(fleet.contracts.length));
    const pricers = fleet.ships.map((ship) => new Pricer(fleet, ship, effort));
    const patterns: Pattern[] = [];
    for (const pricer of pricers) {
      const pattern =
        recall?.restore(pricer) ?? pricer.price(prices, true) ?? (await rescue(fleet, pricer.ship));
      pricer.keep(pattern);
      patterns.push(pattern);
    }
    const search = new Search(fleet, effort, pricers, new Selection(fleet, patterns), prices.duals, recall);
    if (recall) search.#settledSlack = memory!.settledSlack;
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

  /** The part of the gap that a better plan might close. The rest is for better proofs. */
  get #slack(): number {
    return 1 - this.#estimateUsd / Math.max(1e-9, this.plan.costUsd);
  }

  get duals(): Float64Array {
    return this.#duals.centre;
  }

  get memory(): Memory {
    const vessels = this.#pricers.map(
      (pricer, ship) => [pricer.ship.vessel.id, memoryOf(pricer, this.plan.patterns[ship]!)] as const,
    );
    const contracts = this.#fleet.contracts.map(({ id }, index) => ({ id, dual: this.duals[index]! }));
    return { vessels: new Map(vessels), contracts, settledSlack: this.#settledSlack };
  }

  async run(gap: number): Promise<void> {
    if (this.#recall) {
      this.#adapt(this.#recall, gap);
      if (!this.#isSettled(gap)) await this.#settle(this.plan.patterns);
      if (this.#isSettled(gap) && this.gap > Math.max(gap, WIDE_GAP))
        this.#prove(this.duals, gap, PROOF_STEPS);
      if (this.#isSettled(gap)) return;
    } else if (this.#fleet.contracts.length > 0) {
      this.#duals.approach(Math.min(APPROACH_ROUNDS, 2 + this.#fleet.contracts.length / 3), ENDS.approach);
    }
    await this.#generateAndDive(gap);
    await this.#chooseStems(gap);
    if (this.gap - this.#slack > Math.max(gap, WIDE_GAP) && !this.#effort.hasUsed(ENDS.dive)) {
      this.#prove(this.duals, gap, PROOF_STEPS, ENDS.settle);
    }
    await this.#solveWholeIfTiny(gap);
    this.#settledSlack =
      this.#effort.hasUsed(ENDS.dive) || this.gap <= gap ? 0 : Math.min(this.#slack, WIDE_GAP);
  }

  /** A whole search stalled at the settled slack, so another is unlikely to do better. */
  #isSettled(gap: number): boolean {
    return this.gap <= gap || this.#slack <= this.#settledSlack + Math.min(gap, CHOICE.slack);
  }

  /** Follows a change without an LP, and touches only the vessels that feel it. */
  #adapt(recall: Recall, gap: number): void {
    const { contracts } = this.#fleet;
    // Each vessel keeps its contract tonnes and takes more only at the excess rate, so no other is harmed.
    const dearest = pricesAt(
      this.#fleet,
      Float64Array.from(contracts, (contract) => -contract.excessUsdPerTonne),
    );
    for (const [ship, pricer] of this.#pricers.entries()) {
      if (pricer.isProvedAt(recall.prices)) continue;
      const pattern = pricer.priceAround(dearest, this.plan.patterns[ship]!);
      if (pattern) this.plan.offer(ship, pattern);
    }
    // A contract's price with its dual tends to follow the spot price that it competes with.
    const drift = recall.spotDrift();
    for (const share of drift.some((usd) => usd !== 0) ? FOLLOWED_SHARES : [0]) {
      const duals = recall.prices.duals.map((dual, index) =>
        withinRates(contracts[index]!, dual - share * drift[index]!),
      );
      this.#prove(duals, gap, 0);
      if (this.#isSettled(gap) || this.#effort.hasUsed(ENDS.approach)) return;
    }
  }

  async #generateAndDive(gap: number): Promise<void> {
    const master = await Master.create(this.#fleet, this.plan.patterns, this.#effort);
    try {
      for (const [ship, pricer] of this.#pricers.entries()) {
        const patterns = [...(this.#recall?.columns(pricer.ship) ?? []), ...pricer.pool];
        for (const pattern of patterns) master.add(ship, pattern);
      }
      const mixed = this.#duals.generate(master, gap / 2, ENDS.generate);
      this.#prove(this.duals, gap, PROOF_STEPS).forEach((pattern, ship) => master.add(ship, pattern));
      if (this.gap <= gap) return;
      master.box(this.duals, Infinity);
      const mix = master.solve(ENDS.dive) ?? mixed;
      await this.#settle(mix ? dive(master, this.#pricers, mix, ENDS.dive) : this.plan.patterns);
      mixed?.shares.forEach((shares, ship) =>
        shares.forEach(({ pattern }) => this.#pricers[ship]!.keep(pattern)),
      );
    } finally {
      master.dispose();
    }
  }

  #price(prices: Prices, substitutes: boolean): Pattern[] {
    return this.#pricers.map((pricer, ship) => {
      const pattern = pricer.price(prices, substitutes)!;
      this.plan.offer(ship, pattern);
      return pattern;
    });
  }

  /** Raises the bound to what these duals prove, and returns each vessel's best pattern at them. */
  #prove(duals: Float64Array, gap: number, steps: number, untilShare = ENDS.prove): Pattern[] {
    const prices = pricesAt(this.#fleet, duals);
    let boundUsd = contractsUsd(this.#fleet, duals);
    let estimateUsd = boundUsd;
    const patterns = this.#pricers.map((pricer, ship) => {
      const proved = pricer.prove(prices, gap / 3, this.#effort.hasUsed(untilShare) ? 0 : steps);
      boundUsd += proved.boundUsd;
      estimateUsd += costAt(proved.pattern, prices);
      this.plan.offer(ship, proved.pattern);
      return proved.pattern;
    });
    if (estimateUsd > this.#estimateUsd || duals === this.duals) {
      this.#duals.centre = duals;
      this.#estimateUsd = estimateUsd;
    }
    this.boundUsd = Math.max(this.boundUsd, boundUsd);
    return patterns;
  }

  async #settle(patterns: readonly Pattern[]): Promise<void> {
    this.#adopt(patterns);
    if (this.#effort.hasUsed(ENDS.settle)) return;
    const settled = await settleQuantities(this.#fleet, patterns, this.#effort.forModel(ENDS.settle, "lp"));
    this.#effort.spend(patterns.reduce((work, { buys }) => work + buys.length * SETTLE_WORK_PER_BUY, 0));
    if (settled && this.#adopt(settled.patterns)) this.planDuals = settled.duals;
  }

  /** In a small fleet one vessel's stems weigh too much for a dive, so a MIP chooses among the doubtful ones. */
  async #chooseStems(gap: number): Promise<void> {
    const isWorthIt = this.gap > gap && this.#slack > CHOICE.slack && callCount(this.#fleet) <= CHOICE.calls;
    if (!isWorthIt || this.#effort.hasUsed(ENDS.dive)) return;
    const { patterns, costUsd } = this.plan;
    const prices = pricesAt(this.#fleet, this.duals);
    const optional = doubtfulStems(this.#pricers, patterns, prices, costUsd - this.boundUsd, CHOICE.stems);
    const chosen = await settleQuantities(
      this.#fleet,
      patterns,
      this.#effort.forModel(ENDS.settle, "mip"),
      optional,
    );
    this.#effort.spend(CHOICE.work);
    if (chosen) await this.#settle(chosen.patterns);
  }

  async #solveWholeIfTiny(gap: number): Promise<void> {
    if (
      callCount(this.#fleet) > WHOLE_CALLS ||
      this.gap <= Math.max(gap, WIDE_GAP) ||
      this.#effort.hasUsed(ENDS.dive)
    )
      return;
    const whole = await solveWhole(
      this.#fleet,
      this.#effort.forModel(ENDS.settle, "mip"),
      Math.max(gap, CHOICE.slack),
    );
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
