import type {
  BunkerActions,
  BunkerCall,
  BunkerProblem,
  BunkerVessel,
  Contract,
  Purchase,
  Substitution,
  Tank,
} from "./model.ts";

export interface BunkerCheck {
  costUsd: number;
  /** They add up to `costUsd`. */
  parts: Record<"fuelUsd" | "stemsUsd" | "shortfallUsd" | "excessUsd" | "shortUsd", number>;
  violations: string[];
  /** By vessel, call and grade. The entry after a vessel's last call holds its levels at the end. */
  arrivalTonnes: Record<string, Record<string, number>[]>;
  /** Tonnes below a reserve or end level, summed over arrivals. */
  shortTonnes: number;
}

/** What a plan does with one tank at one call. */
interface TankActivity {
  boughtTonnes: number;
  /** Not burned, because another grade stood in. */
  sparedTonnes: number;
  /** Burned in place of other grades. */
  lentTonnes: number;
}

/** A kilogram absorbs the rounding of a long list of purchases. */
const TOLERANCE_TONNES = 1e-3;

/**
 * Prices a plan and tests every rule, independently of the solver. An action that makes no sense in the
 * problem, such as a purchase that nobody offers, is reported and then left out.
 */
export function checkBunker(problem: BunkerProblem, plan: BunkerActions): BunkerCheck {
  const audit = new Audit(problem);
  for (const purchase of plan.purchases) audit.buy(purchase);
  for (const substitution of plan.substitutions) audit.substitute(substitution);
  const arrivalTonnes = Object.fromEntries(problem.vessels.map((vessel) => [vessel.id, audit.sail(vessel)]));
  audit.settleContracts();

  const { parts, violations, shortTonnes } = audit;
  const costUsd = Object.values(parts).reduce((sum, usd) => sum + usd, 0);
  return { costUsd, parts, violations, arrivalTonnes, shortTonnes };
}

class Audit {
  readonly parts = { fuelUsd: 0, stemsUsd: 0, shortfallUsd: 0, excessUsd: 0, shortUsd: 0 };
  readonly violations: string[] = [];
  shortTonnes = 0;
  readonly #problem: BunkerProblem;
  readonly #vessels: Map<string, BunkerVessel>;
  readonly #contracts: Map<string, { contract: Contract; ports: Set<string> }>;
  readonly #activities = new Map<string, TankActivity>();
  readonly #liftedTonnes = new Map<string, number>();

  constructor(problem: BunkerProblem) {
    this.#problem = problem;
    this.#vessels = new Map(problem.vessels.map((vessel) => [vessel.id, vessel]));
    this.#contracts = new Map(
      problem.contracts.map((contract) => [contract.id, { contract, ports: new Set(contract.ports) }]),
    );
  }

  buy(purchase: Purchase): void {
    const call = this.#locate(purchase, [purchase.grade]);
    if (!call || purchase.tonnes === 0) return;
    const usdPerTonne = this.#priceOf(purchase, call);
    if (usdPerTonne === undefined) return;
    if (call.closed) this.#report(purchase, `buys ${purchase.grade} at a closed call`);

    const activity = this.#activity(purchase, purchase.grade);
    if (activity.boughtTonnes === 0) this.parts.stemsUsd += call.stemUsd;
    activity.boughtTonnes += purchase.tonnes;
    this.parts.fuelUsd += usdPerTonne * purchase.tonnes;
    if (purchase.contract === null) return;
    this.#liftedTonnes.set(
      purchase.contract,
      (this.#liftedTonnes.get(purchase.contract) ?? 0) + purchase.tonnes,
    );
  }

  substitute(substitution: Substitution): void {
    const { grade, replaces, tonnes } = substitution;
    if (!this.#locate(substitution, [grade, replaces])) return;
    if (!this.#problem.grades.find(({ id }) => id === grade)?.replaces.includes(replaces)) {
      this.#report(substitution, `${grade} may not replace ${replaces}`);
      return;
    }
    this.#activity(substitution, grade).lentTonnes += tonnes;
    this.#activity(substitution, replaces).sparedTonnes += tonnes;
  }

  /** Follows a vessel's tanks, and returns their levels on each arrival. */
  sail(vessel: BunkerVessel): Record<string, number>[] {
    const arrivals = Array.from({ length: vessel.calls.length + 1 }, (): Record<string, number> => ({}));
    for (const tank of vessel.tanks) {
      let tonnes = tank.onBoardTonnes;
      arrivals[0]![tank.grade] = tonnes;
      for (const call of vessel.calls.keys()) {
        tonnes = this.#fillAndBurn(vessel, call, tank, tonnes);
        arrivals[call + 1]![tank.grade] = tonnes;
        this.#judgeArrival(vessel, call + 1, tank, tonnes);
      }
    }
    return arrivals;
  }

  settleContracts(): void {
    for (const contract of this.#problem.contracts) {
      const tonnes = this.#liftedTonnes.get(contract.id) ?? 0;
      this.parts.shortfallUsd += Math.max(0, contract.minTonnes - tonnes) * contract.shortfallUsdPerTonne;
      this.parts.excessUsd += Math.max(0, tonnes - contract.maxTonnes) * contract.excessUsdPerTonne;
    }
  }

  #fillAndBurn(
    vessel: BunkerVessel,
    call: number,
    { grade, capacityTonnes }: Tank,
    arrivalTonnes: number,
  ): number {
    const place = { vessel: vessel.id, call };
    const { orderedTonnes, burnTonnes, minStemTonnes } = vessel.calls[call]!;
    const { boughtTonnes, sparedTonnes, lentTonnes } = this.#activity(place, grade);

    const leastTonnes = minStemTonnes?.[grade] ?? 0;
    if (boughtTonnes > 0 && boughtTonnes < leastTonnes - TOLERANCE_TONNES) {
      this.#report(
        place,
        `buys ${format(boughtTonnes)} of ${grade}, below the minimum stem of ${format(leastTonnes)}`,
      );
    }
    const withOrderTonnes = Math.min(capacityTonnes, arrivalTonnes + (orderedTonnes?.[grade] ?? 0));
    const overflowTonnes = Math.max(0, withOrderTonnes) + boughtTonnes - capacityTonnes;
    if (overflowTonnes > TOLERANCE_TONNES) {
      this.#report(place, `the ${grade} tank overflows by ${format(overflowTonnes)}`);
    }
    const neededTonnes = burnTonnes[grade] ?? 0;
    if (sparedTonnes > neededTonnes + TOLERANCE_TONNES) {
      this.#report(
        place,
        `replaces ${format(sparedTonnes)} of ${grade} but burns only ${format(neededTonnes)}`,
      );
    }
    const burnedTonnes = Math.max(0, neededTonnes - sparedTonnes) + lentTonnes;
    return Math.min(capacityTonnes, withOrderTonnes + boughtTonnes) - burnedTonnes;
  }

  #judgeArrival(vessel: BunkerVessel, call: number, tank: Tank, tonnes: number): void {
    const isEnd = call === vessel.calls.length;
    const leastTonnes = isEnd ? Math.max(tank.endTonnes, tank.reserveTonnes) : tank.reserveTonnes;
    const missingTonnes = leastTonnes - tonnes;
    if (missingTonnes <= TOLERANCE_TONNES) return;
    this.shortTonnes += missingTonnes;

    const { shortUsdPerTonne } = this.#problem;
    const holding = `with ${format(tonnes)} of ${tank.grade}, below ${format(leastTonnes)}`;
    if (shortUsdPerTonne !== undefined) this.parts.shortUsd += missingTonnes * shortUsdPerTonne;
    else if (isEnd) this.violations.push(`${vessel.id}: ends ${holding}`);
    else this.#report({ vessel: vessel.id, call }, `arrives ${holding}`);
  }

  #priceOf(purchase: Purchase, call: BunkerCall): number | undefined {
    const { grade, contract: id } = purchase;
    if (id === null)
      return call.spotUsdPerTonne[grade] ?? this.#report(purchase, `${grade} has no spot price`);
    const known = this.#contracts.get(id);
    if (!known) return this.#report(purchase, `unknown contract ${id}`);
    const { contract, ports } = known;
    if (contract.grade !== grade) return this.#report(purchase, `contract ${id} is not for ${grade}`);
    if (!ports.has(call.port)) return this.#report(purchase, `contract ${id} is not for this port`);
    if (call.hour < contract.fromHour || call.hour >= contract.toHour) {
      return this.#report(purchase, `contract ${id} does not hold at hour ${call.hour}`);
    }
    return contract.usdPerTonne;
  }

  #locate(action: Purchase | Substitution, grades: string[]): BunkerCall | undefined {
    const vessel = this.#vessels.get(action.vessel);
    if (!vessel) return this.#report(action, "unknown vessel");
    const call = vessel.calls[action.call];
    if (!call) return this.#report(action, "unknown call");
    const untanked = grades.find((grade) => !vessel.tanks.some((tank) => tank.grade === grade));
    if (untanked !== undefined) return this.#report(action, `no tank for ${untanked}`);
    const isAmount = Number.isFinite(action.tonnes) && action.tonnes >= 0;
    return isAmount ? call : this.#report(action, `${action.tonnes} is not an amount in tonnes`);
  }

  #activity({ vessel, call }: Place, grade: string): TankActivity {
    const key = JSON.stringify([vessel, call, grade]);
    const activity = this.#activities.get(key) ?? { boughtTonnes: 0, sparedTonnes: 0, lentTonnes: 0 };
    this.#activities.set(key, activity);
    return activity;
  }

  #report({ vessel, call }: Place, fault: string): undefined {
    const port = this.#vessels.get(vessel)?.calls[call]?.port;
    this.violations.push(`${vessel} call ${call}${port ? ` (${port})` : ""}: ${fault}`);
    return undefined;
  }
}

type Place = Pick<Purchase, "vessel" | "call">;

const format = (tonnes: number): string => `${Number(tonnes.toFixed(3))} t`;
