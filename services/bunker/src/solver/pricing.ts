/** Finds a vessel's cheapest pattern at given duals: exactly tank by tank, then with substitution. */
import type { Effort } from "./effort.ts";
import { type Fleet, type Link, type Offers, type Ship, toGram } from "./fleet.ts";
import { type Buy, type Pattern, patternOf, type Swap } from "./pattern.ts";
import { marginalPrices, planTank, type TankPlan, type TankTask, type Trade } from "./tank-plan.ts";

/** Each tank's best plan, given some substitutions. */
export interface Draft {
  tasks: TankTask[];
  plans: TankPlan[];
  swaps: Swap[];
  costUsd: number;
}

/** Keeps a substitution that saves nothing out of the plan. */
const RELUCTANCE_USD_PER_TONNE = 1e-3;
/** What a tonne is taken to be worth to a tank that cannot keep its reserve alone. */
const DIRE_USD_PER_TONNE = 1e5;

export class Pricing {
  readonly ship: Ship;
  readonly effort: Effort;
  /** Without substitution. */
  readonly plain: Draft;
  best: Draft;
  readonly #offers: Offers[];
  readonly #kept: Buy[];

  /** Every pattern will include the `kept` purchases. */
  constructor(ship: Ship, offers: Offers[], effort: Effort, kept: Buy[] = []) {
    this.#kept = kept;
    this.ship = ship;
    this.effort = effort;
    this.#offers = offers;
    const tasks = ship.tanks.map((tank, index) => {
      const { burnTonnes } = tank;
      const keptTonnes = kept.length > 0 ? burnTonnes.map(() => 0) : undefined;
      for (const buy of kept) if (buy.tank === index) keptTonnes![buy.call]! += buy.tonnes;
      return { tank, usdPerTonne: offers[index]!.usdPerTonne, burnTonnes, trades: [], keptTonnes };
    });
    const plans = tasks.map((task) => planTank(task, effort));
    this.plain = this.best = { tasks, plans, swaps: [], costUsd: totalUsd(plans) };
  }

  /** Lets each tank in turn trade with the other at that one's marginal prices. */
  substitute(): this {
    for (const link of this.ship.links) {
      const draft = this.best;
      const tonnes = this.replaceableTonnes(draft, link.receiver);
      const asked = this.marginals(draft, link.donor).map((usd) => usd + RELUCTANCE_USD_PER_TONNE);
      const bid = this.marginals(draft, link.receiver).map((usd) => usd - RELUCTANCE_USD_PER_TONNE);
      this.trySwaps(draft, link, this.#trade(draft, link.receiver, { sign: 1, tonnes, usdPerTonne: asked }));
      if (!bid.some((usd, call) => usd > asked[call]! && tonnes[call]! > 0)) continue;
      this.trySwaps(draft, link, this.#trade(draft, link.donor, { sign: -1, tonnes, usdPerTonne: bid }));
    }
    return this;
  }

  /** Plans both tanks again with these tonnes substituted, by call, and keeps the result if it is the best. */
  trySwaps(draft: Draft, link: Link, tonnesByCall: readonly number[]): void {
    if (!tonnesByCall.some((tonnes) => tonnes > 0)) return;
    const tasks = [...draft.tasks];
    const plans = [...draft.plans];
    for (const tank of [link.donor, link.receiver]) {
      const sign = tank === link.donor ? 1 : -1;
      const burnTonnes = tasks[tank]!.burnTonnes.map((tonnes, call) => tonnes + sign * tonnesByCall[call]!);
      tasks[tank] = { ...tasks[tank]!, burnTonnes };
      plans[tank] = planTank(tasks[tank], this.effort);
    }
    const costUsd = totalUsd(plans);
    if (!(costUsd < this.best.costUsd - 0.01)) return;
    const added = tonnesByCall.flatMap((tonnes, call) => (tonnes > 0 ? [{ ...link, call, tonnes }] : []));
    this.best = { tasks, plans, swaps: [...draft.swaps, ...added], costUsd };
  }

  marginals({ tasks, plans }: Draft, tank: number): number[] {
    const plan = plans[tank]!;
    if (plan.costUsd === Infinity) return plan.leftTonnes.map(() => DIRE_USD_PER_TONNE);
    return marginalPrices(tasks[tank]!, plan);
  }

  /** By call, the burn of a tank's own grade that no other grade covers yet. */
  replaceableTonnes({ swaps }: Draft, tank: number): number[] {
    const tonnes = this.ship.tanks[tank]!.burnTonnes.slice();
    for (const { receiver, call, tonnes: swapped } of swaps) {
      if (receiver === tank) tonnes[call] = Math.max(0, toGram(tonnes[call]! - swapped));
    }
    return tonnes;
  }

  /** The best draft as a column. Undefined if none keeps the reserves. */
  pattern(fleet: Fleet): Pattern | undefined {
    if (this.best.costUsd === Infinity) return undefined;
    const buys = this.#kept.map((buy) => ({ ...buy }));
    for (const [tank, { boughtTonnes }] of this.best.plans.entries()) {
      const { keptTonnes } = this.best.tasks[tank]!;
      boughtTonnes.forEach((stemTonnes, call) => {
        const tonnes = stemTonnes > 0 ? toGram(stemTonnes - (keptTonnes?.[call] ?? 0)) : 0;
        if (tonnes <= 0) return;
        const contract = this.#offers[tank]!.contract[call]!;
        const same = buys.find((buy) => buy.tank === tank && buy.call === call && buy.contract === contract);
        if (same) same.tonnes = toGram(same.tonnes + tonnes);
        else buys.push({ tank, call, tonnes, contract });
      });
    }
    return patternOf(fleet, this.ship, buys, this.best.swaps);
  }

  #trade(draft: Draft, tank: number, trade: Trade): number[] {
    return planTank({ ...draft.tasks[tank]!, trades: [trade] }, this.effort).tradedTonnes[0]!;
  }
}

const totalUsd = (plans: TankPlan[]): number => plans.reduce((usd, plan) => usd + plan.costUsd, 0);
