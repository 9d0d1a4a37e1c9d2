import { NO_PATH, type PathLimits, PathSearch } from "@fairway/routing";
import { TOLERANCE_HOURS } from "../legs.ts";
import type { Booking } from "../model.ts";
import type { Depot } from "./depot.ts";
import type { Column, Layout } from "./layout.ts";
import { type Place, RouteGraph } from "./route-graph.ts";
import { firstWhere } from "./sorted.ts";

/** A booking with what its searches look up. */
interface Request extends PathLimits {
  demand: number;
  booking: Booking;
  /** Lifts less revenue. */
  fixedUsd: number;
  takeRow: number | undefined;
  returnDepot: Depot | undefined;
  landings: Landing[];
  firstLanding: number;
  lastNode: number;
}

interface Landing {
  node: number;
  arriveHour: number;
  /** Where a box that is delivered here comes back as an empty. */
  returnRow: number;
}

/** Bookings that pay the same for every leg, by their first possible departure. One search serves each batch. */
interface CargoClass {
  reefer: true | undefined;
  /** The flag that domestic cargo needs. */
  flag: string | undefined;
  batches: Map<string, { quays: Place[]; requests: Request[] }>;
}

/** What a caller wants found: routes that cost less than a demand's ceiling, with their rows at these prices. */
export interface Buyer {
  prices: Float64Array;
  costToBeat(demand: number): number;
  offerPath(demand: number, route: Column): unknown;
}

/** Of routes that cost the same, this picks the one that takes the least room. */
const TIE_BREAK_USD = 1e-8;

/** Finds each booking's cheapest route at given prices for room, plugs and empties. */
export class RoutePricer {
  readonly #layout: Layout;
  readonly #routes: RouteGraph;
  readonly #search: PathSearch;
  readonly #classes = new Map<string, CargoClass>();
  readonly #landings = new Map<Depot, Landing[]>();

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#routes = new RouteGraph(layout);
    this.#search = new PathSearch(this.#routes.graph);
    layout.problem.bookings.forEach((booking, demand) => this.#enrol(booking, demand));
  }

  get labelsMade(): number {
    return this.#search.labelsMade;
  }

  /** Returns false if `mayGoOn` cut it short. */
  offerRoutes(buyer: Buyer, mayGoOn: () => boolean): boolean {
    const bestReturnsUsd = new Map<Depot | undefined, number>([[undefined, 0]]);
    for (const [depot, landings] of this.#landings) {
      const rows = landings.map(({ returnRow }) => buyer.prices[returnRow]!);
      bestReturnsUsd.set(depot, Math.max(...rows));
    }
    for (const cargoClass of this.#classes.values()) {
      this.#priceLegs(cargoClass, buyer.prices);
      for (const { quays, requests } of cargoClass.batches.values()) {
        if (!mayGoOn()) return false;
        this.#serve(buyer, quays, requests, bestReturnsUsd);
      }
    }
    return true;
  }

  #serve(
    buyer: Buyer,
    quays: Place[],
    requests: Request[],
    bestReturnsUsd: Map<Depot | undefined, number>,
  ): void {
    const { prices } = buyer;
    const limits = { maxCost: 0, maxHours: 0, maxTransships: 0, lastNode: 0 };
    const ceilingsUsd = requests.map((request) => {
      const {
        demand,
        fixedUsd,
        takeRow,
        returnDepot,
        maxHours = Infinity,
        maxTransships = Infinity,
      } = request;
      const ceilingUsd = buyer.costToBeat(demand) - fixedUsd - (takeRow === undefined ? 0 : prices[takeRow]!);
      const maxCost = ceilingUsd + bestReturnsUsd.get(returnDepot)!;
      if (!(maxCost > 0)) return undefined;
      limits.maxCost = Math.max(limits.maxCost, maxCost);
      limits.maxHours = Math.max(limits.maxHours, maxHours);
      limits.maxTransships = Math.max(limits.maxTransships, maxTransships);
      limits.lastNode = Math.max(limits.lastNode, request.lastNode);
      return ceilingUsd;
    });
    if (limits.maxCost === 0) return;

    // Every departure is a source, as waiting for the first vessel is not time in transit.
    this.#search.run(limits.maxHours === Infinity ? quays.slice(0, 1) : quays, limits);
    for (const [index, request] of requests.entries()) {
      const ceilingUsd = ceilingsUsd[index];
      const label = ceilingUsd === undefined ? NO_PATH : this.#cheapestDelivery(request, ceilingUsd, prices);
      if (label === NO_PATH) continue;
      const spans = this.#routes.spansAlong(this.#search.pathOf(label).arcs);
      buyer.offerPath(request.demand, this.#layout.routeColumn(request.booking, spans));
    }
  }

  #cheapestDelivery(request: Request, ceilingUsd: number, prices: Float64Array): number {
    const { booking, landings, returnDepot } = request;
    let best = NO_PATH;
    let bestUsd = ceilingUsd;
    for (let index = request.firstLanding; index < landings.length; index++) {
      const { node, arriveHour, returnRow } = landings[index]!;
      if (arriveHour > booking.dueHour + TOLERANCE_HOURS) break;
      const label = this.#search.cheapest(node, request);
      if (label === NO_PATH) continue;
      const costUsd = this.#search.costOf(label) - (returnDepot ? prices[returnRow]! : 0);
      if (costUsd >= bestUsd) continue;
      best = label;
      bestUsd = costUsd;
    }
    return best;
  }

  #priceLegs({ reefer, flag }: CargoClass, prices: Float64Array): void {
    const { graph, sailings } = this.#routes;
    for (const { arc, leg } of sailings) {
      const plugRow = reefer && this.#layout.plugRows.get(leg);
      const priceUsd = prices[leg.index]! + (plugRow === undefined ? 0 : prices[plugRow]!);
      const isOpen = flag === undefined || flag === leg.flag;
      graph.costs[arc] = isOpen ? Math.max(0, priceUsd) + TIE_BREAK_USD : Infinity;
    }
  }

  #enrol(booking: Booking, demand: number): void {
    const { from, to, reefer, readyHour, maxTransitHours: maxHours, maxTransships } = booking;
    const quays = this.#routes.quaysFrom(from, readyHour);
    if (quays.length === 0 || booking.ffe === 0) return;
    const origin = this.#layout.depotAt(from, reefer)!;
    const destination = this.#layout.depotAt(to, reefer)!;
    const landings = entryOf(this.#landings, destination, () => this.#landingsAt(destination));
    const flag = origin.port.cabotage === destination.port.cabotage ? origin.port.cabotage : undefined;

    const { batches } = entryOf(this.#classes, `${reefer} ${flag ?? ""}`, (): CargoClass => ({
      reefer,
      flag,
      batches: new Map(),
    }));
    const batchKey = `${quays[0]!.node} ${maxHours === undefined} ${maxTransships === undefined}`;
    entryOf(batches, batchKey, () => ({ quays, requests: [] })).requests.push({
      demand,
      booking,
      maxHours,
      maxTransships,
      fixedUsd: origin.port.liftUsd + destination.port.liftUsd - booking.revenueUsdPerFfe,
      takeRow: booking.boxed ? undefined : origin.rowOfTake(readyHour),
      returnDepot: booking.forecast ? undefined : destination,
      landings,
      firstLanding: firstWhere(landings, ({ arriveHour }) => arriveHour >= readyHour - TOLERANCE_HOURS),
      lastNode: this.#routes.lastNodeBy(booking.dueHour),
    });
  }

  #landingsAt(depot: Depot): Landing[] {
    const { turnHours } = this.#layout.problem;
    return this.#routes.landings.get(depot.port.code)!.map(({ node, leg: { arriveHour } }) => {
      return { node, arriveHour, returnRow: depot.rowOfReturn(arriveHour + turnHours) };
    });
  }
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}
