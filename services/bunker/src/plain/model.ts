/**
 * The plain MIP for bunker purchasing. For each vessel, call and tank:
 *
 *   minimise  price × bought + stemUsd × stem + contract shortfall and excess + missing tonnes
 *   next level = level + ordered + bought − burned,  with substitutes burned in place of other grades
 *   level + ordered + bought ≤ capacity,  next level + missing ≥ reserve
 *   minimum stem × stem ≤ bought ≤ room × stem
 *
 * Vessels meet only in each contract's total.
 */
import { LinearModel, type Term } from "@fairway/solver";
import type {
  BunkerCall,
  BunkerProblem,
  BunkerVessel,
  Contract,
  Purchase,
  Substitution,
  Tank,
} from "../model.ts";

/** An action whose tonnes are a variable of the model. */
export type Choice<Action> = Omit<Action, "tonnes"> & { variable: number };

/** The yes or no of buying one grade at one call. */
export interface Stem {
  variable: number;
  costUsd: number;
  purchases: number[];
}

/** One tank at one call. */
interface Stop {
  vessel: BunkerVessel;
  tank: Tank;
  call: BunkerCall;
  index: number;
}

export class PlainBunkerModel {
  readonly model = new LinearModel();
  readonly purchases: Choice<Purchase>[] = [];
  readonly substitutions: Choice<Substitution>[] = [];
  readonly stems: Stem[] = [];
  /** Every yes-or-no variable. */
  readonly switches: number[] = [];
  /** The constraint on each contract's total. */
  readonly contractRows = new Map<string, number>();
  readonly #problem: BunkerProblem;
  readonly #liftings: Map<Contract, Term[]>;

  constructor(problem: BunkerProblem) {
    this.#problem = problem;
    this.#liftings = new Map(problem.contracts.map((contract) => [contract, []]));
    for (const vessel of problem.vessels) this.#followTanks(vessel);
    for (const [contract, liftings] of this.#liftings) this.#honourContract(contract, liftings);
  }

  #followTanks(vessel: BunkerVessel): void {
    const substitutes = vessel.calls.map((_, index) => this.#allowSubstitutes(vessel, index));
    for (const tank of vessel.tanks) {
      let level = this.model.addVariable({ cost: 0, lower: tank.onBoardTonnes, upper: tank.onBoardTonnes });
      for (const [index, call] of vessel.calls.entries()) {
        const stop = { vessel, tank, call, index };
        const filled: Term[] = [[level, 1], ...this.#deliverOrder(stop, level), ...this.#offerStem(stop)];
        this.model.addConstraint(filled, { max: tank.capacityTonnes });

        level = this.#keepReserve(stop);
        const burnTonnes = call.burnTonnes[tank.grade] ?? 0;
        const balance: Term[] = [...filled, ...substitutes[index]!.get(tank.grade)!, [level, -1]];
        this.model.addConstraint(balance, { min: burnTonnes, max: burnTonnes });
      }
    }
  }

  /** Returns, by grade, what substitution after a call adds to its tank. */
  #allowSubstitutes(vessel: BunkerVessel, call: number): Map<string, Term[]> {
    const changes = new Map<string, Term[]>(vessel.tanks.map((tank) => [tank.grade, []]));
    for (const { grade: replaces } of vessel.tanks) {
      const burnTonnes = vessel.calls[call]!.burnTonnes[replaces] ?? 0;
      if (burnTonnes === 0) continue;
      const spared: Term[] = [];
      for (const grade of this.#problem.grades) {
        if (!grade.replaces.includes(replaces) || !changes.has(grade.id)) continue;
        const variable = this.model.addVariable({ cost: 0, upper: burnTonnes });
        this.substitutions.push({ vessel: vessel.id, call, grade: grade.id, replaces, variable });
        changes.get(grade.id)!.push([variable, -1]);
        spared.push([variable, 1]);
      }
      changes.get(replaces)!.push(...spared);
      if (spared.length > 1) this.model.addConstraint(spared, { max: burnTonnes });
    }
    return changes;
  }

  /** An ordered stem comes in full, or else fills the tank. */
  #deliverOrder({ vessel, tank, call, index }: Stop, level: number): Term[] {
    const orderedTonnes = call.orderedTonnes?.[tank.grade] ?? 0;
    if (orderedTonnes === 0) return [];
    const delivered = this.model.addVariable({ cost: 0, upper: orderedTonnes });
    const cut = this.#addSwitch(0);
    const burns = vessel.calls.slice(0, index).flatMap((earlier) => Object.values(earlier.burnTonnes));
    const lowestTonnes = burns.reduce((left, tonnes) => left - tonnes, tank.onBoardTonnes);
    const inFullUnlessCut: Term[] = [
      [delivered, 1],
      [cut, orderedTonnes],
    ];
    const fillsIfCut: Term[] = [
      [level, 1],
      [delivered, 1],
      [cut, lowestTonnes - tank.capacityTonnes],
    ];
    this.model.addConstraint(inFullUnlessCut, { min: orderedTonnes });
    this.model.addConstraint(fillsIfCut, { min: lowestTonnes });
    return [[delivered, 1]];
  }

  #offerStem(stop: Stop): Term[] {
    const { vessel, tank, call, index } = stop;
    if (call.closed) return [];
    const bought: Term[] = [];
    const offer = (usdPerTonne: number, contract: string | null): Term => {
      const variable = this.model.addVariable({ cost: usdPerTonne });
      this.purchases.push({ vessel: vessel.id, call: index, grade: tank.grade, contract, variable });
      bought.push([variable, 1]);
      return [variable, 1];
    };
    const spotUsdPerTonne = call.spotUsdPerTonne[tank.grade];
    if (spotUsdPerTonne !== undefined) offer(spotUsdPerTonne, null);
    for (const [contract, liftings] of this.#liftings) {
      if (covers(contract, stop)) liftings.push(offer(contract.usdPerTonne, contract.id));
    }
    if (bought.length === 0) return [];

    const variable = this.#addSwitch(call.stemUsd);
    this.stems.push({ variable, costUsd: call.stemUsd, purchases: bought.map(([purchase]) => purchase) });
    this.model.addConstraint([...bought, [variable, -this.#largestStemTonnes(stop)]], { max: 0 });
    const minStemTonnes = call.minStemTonnes?.[tank.grade] ?? 0;
    if (minStemTonnes > 0) this.model.addConstraint([...bought, [variable, -minStemTonnes]], { min: 0 });
    return bought;
  }

  #largestStemTonnes({ tank, index }: Stop): number {
    if (index === 0) return tank.capacityTonnes - tank.onBoardTonnes;
    const keepsReserve = this.#problem.shortUsdPerTonne === undefined;
    return tank.capacityTonnes - (keepsReserve ? tank.reserveTonnes : 0);
  }

  /** Returns the variable for the tank's level on the next arrival. */
  #keepReserve({ vessel, tank, index }: Stop): number {
    const isLast = index === vessel.calls.length - 1;
    const leastTonnes = Math.max(tank.reserveTonnes, isLast ? tank.endTonnes : 0);
    const { shortUsdPerTonne } = this.#problem;
    if (shortUsdPerTonne === undefined) return this.model.addVariable({ cost: 0, lower: leastTonnes });

    const level = this.model.addVariable({ cost: 0, lower: -Infinity });
    const missing = this.model.addVariable({ cost: shortUsdPerTonne });
    this.model.addConstraint(
      [
        [level, 1],
        [missing, 1],
      ],
      { min: leastTonnes },
    );
    return level;
  }

  #honourContract(contract: Contract, liftings: Term[]): void {
    const shortfall = this.model.addVariable({ cost: contract.shortfallUsdPerTonne });
    const excess = this.model.addVariable({ cost: contract.excessUsdPerTonne });
    const total: Term[] = [...liftings, [shortfall, 1], [excess, -1]];
    const row = this.model.addConstraint(total, { min: contract.minTonnes, max: contract.maxTonnes });
    this.contractRows.set(contract.id, row);
  }

  #addSwitch(cost: number): number {
    const variable = this.model.addVariable({ cost, upper: 1, integer: true });
    this.switches.push(variable);
    return variable;
  }
}

function covers(contract: Contract, { tank, call }: Stop): boolean {
  const isInTerm = contract.fromHour <= call.hour && call.hour < contract.toHour;
  return isInTerm && contract.grade === tank.grade && contract.ports.includes(call.port);
}
