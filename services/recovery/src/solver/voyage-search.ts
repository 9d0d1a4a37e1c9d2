/**
 * One ship's cheapest voyage under a tariff, exactly.
 *
 * A ride ties together two calls that may lie far apart, which a dynamic programme over slots cannot
 * remember. So the orders of calls are searched depth first, with the slots of each as a `Track`, and
 * `CostToGo` cuts off nearly all of them.
 */
import { CostToGo, opensSwap } from "./cost-to-go.ts";
import { AHEAD, BEHIND, IN_TURN, OMITTED, type Choices, type Ship, type Voyage } from "./ship.ts";
import { CallCosts, type Tariff } from "./tariff.ts";
import { Track } from "./track.ts";

export interface PricedVoyage {
  voyage: Voyage;
  /** No voyage costs less under the tariff. This one costs just that, unless the search gave up. */
  boundUsd: number;
}

/** A very long rotation has too many orders. Its search then settles for the bound of `CostToGo`. */
const MOST_STEPS_TO_PRICE = 5e6;
const MOST_STEPS_TO_NARROW = 5e5;
/** Orders that tie, up to rounding, are not searched. */
const ROUNDING_USD = 1e-5;

export class VoyageSearch {
  readonly #costs: CallCosts;
  readonly #toGo: CostToGo;
  readonly #track: Track;
  /** For whole orders, whose broken rides are all known. */
  readonly #exact: Track;
  #lastRoles: Uint8Array | undefined;
  /** The roles that the search may try. */
  #open: Choices;
  #giveUpAtStep = Infinity;
  #onVoyage: (lastTurn: number) => void = () => undefined;

  constructor(private readonly ship: Ship) {
    this.#costs = new CallCosts(ship);
    this.#toGo = new CostToGo(ship, this.#costs);
    this.#track = new Track(ship, this.#costs, this.#toGo);
    this.#exact = new Track(ship, this.#costs, this.#toGo);
    this.#open = ship.allChoices();
  }

  /** Undefined if the choices leave no voyage. */
  cheapest(tariff: Tariff, choices: Choices): PricedVoyage | undefined {
    const track = this.#track;
    const floorUsd = this.#prepare(tariff, choices, Infinity);
    if (floorUsd === Infinity) return undefined;

    let voyage: Voyage | undefined;
    this.#onVoyage = (lastTurn) => {
      if (!voyage) this.#giveUpAtStep = this.ship.meter.steps + MOST_STEPS_TO_PRICE;
      voyage = this.#exact.cheapestVoyage(lastTurn);
      track.ceilingUsd = this.#exact.cheapestUsd(lastTurn) - ROUNDING_USD;
    };
    this.#giveUpAtStep = Infinity;
    // Prices move little between searches, so the last order sets a low ceiling at once.
    const roles = this.#lastRoles?.map((role, call) => role & choices.roles[call]!);
    if (roles) this.#explore({ ...choices, roles });
    const isComplete = track.ceilingUsd <= floorUsd || this.#explore(choices);
    if (!voyage) return undefined;
    this.#lastRoles = voyage.roles;
    return { voyage, boundUsd: isComplete ? track.ceilingUsd : floorUsd };
  }

  /** Drops the roles and slots that no voyage below the ceiling takes, if that can be told quickly. */
  narrow(tariff: Tariff, choices: Choices, ceilingUsd: number): Choices {
    this.#prepare(tariff, choices, ceilingUsd);
    const kept = {
      roles: new Uint8Array(this.ship.callCount),
      first: choices.last.map((slot) => slot + 1),
      last: choices.first.map((slot) => slot - 1),
    };
    this.#onVoyage = (lastTurn) => this.#exact.keepAffordable(lastTurn, kept);
    this.#giveUpAtStep = this.ship.meter.steps + MOST_STEPS_TO_NARROW;
    if (!this.#explore(choices)) return choices;
    for (const [call, last] of kept.last.entries()) {
      if (last >= kept.first[call]!) continue;
      kept.first[call] = 0;
      kept.last[call] = -1;
    }
    return kept;
  }

  #prepare(tariff: Tariff, choices: Choices, ceilingUsd: number): number {
    this.#costs.update(tariff, choices);
    this.#track.choices = choices;
    this.#track.ceilingUsd = ceilingUsd;
    return this.#toGo.update(choices);
  }

  /** False if it gave up. */
  #explore(open: Choices): boolean {
    this.#open = open;
    this.#extend(0, 0);
    return this.ship.meter.steps < this.#giveUpAtStep;
  }

  /** Goes on from a turn in every way, when the calls of the list before `firstOpen` have their roles. */
  #extend(turn: number, firstOpen: number): void {
    const track = this.#track;
    const costs = this.#costs;
    const { roles } = track;
    if (firstOpen === roles.length) {
      if (this.#exact.retrace(track, turn)) this.#onVoyage(turn);
      return;
    }

    let omittedUsd = 0;
    for (let call = firstOpen; this.ship.meter.steps < this.#giveUpAtStep; call++) {
      if (this.#open.roles[call]! & IN_TURN) {
        roles[call] = IN_TURN;
        const extraUsd = omittedUsd + costs.breakageUsd(call, roles);
        if (track.advance(turn + 1, call, extraUsd)) this.#extend(turn + 1, call + 1);
      }
      if (opensSwap(this.#open, call)) {
        roles[call] = BEHIND;
        roles[call + 1] = AHEAD;
        const extraUsd = omittedUsd + costs.breakageUsd(call, roles) + costs.breakageUsd(call + 1, roles);
        if (track.advance(turn + 1, call + 1, extraUsd) && track.advance(turn + 2, call, 0)) {
          this.#extend(turn + 2, call + 2);
        }
        roles[call + 1] = 0;
      }
      if (!(this.#open.roles[call]! & OMITTED)) break;
      roles[call] = OMITTED;
      omittedUsd += costs.omittedUsd[call]! + costs.breakageUsd(call, roles);
    }
    roles.fill(0, firstOpen);
  }
}
