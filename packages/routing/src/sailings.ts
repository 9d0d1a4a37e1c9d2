import { type Hop, type Leg, type Path, type Query, roomOn, type Stop } from "./stops.ts";
import { type Arrival, SailingSearch, type Table } from "./sailing-search.ts";

/** Vessels' dated calls, with their free room, to be searched for one consignment's path at a time. */
export class Sailings<S extends Stop> {
  readonly #next = new Map<S, S>();
  readonly #table: Table<S>;

  constructor(
    voyages: readonly (readonly S[])[],
    minConnection: number,
    transshipUsd: (port: string) => number,
  ) {
    const ports = new Map<string, number>();
    for (const stops of voyages) {
      for (const [index, stop] of stops.entries()) {
        if (!ports.has(stop.port)) ports.set(stop.port, ports.size);
        if (index > 0) this.#next.set(stops[index - 1]!, stop);
      }
    }
    const departures = [...this.#next.keys()].sort((a, b) => a.departAt - b.departAt);
    const legFrom = new Map(departures.map((stop, index) => [stop, index]));
    const legs = departures.map((from): Leg<S> => {
      const to = this.#next.get(from)!;
      return {
        from,
        to,
        fromPort: ports.get(from.port)!,
        toPort: ports.get(to.port)!,
        next: legFrom.get(to) ?? departures.length,
      };
    });
    this.#table = { legs, legFrom, ports, minConnection, transshipUsd: [...ports.keys()].map(transshipUsd) };
  }

  /** The path with room whose fees and time cost least. A first hop that was under way boards at `aboardTo`. */
  cheapest(query: Query<S>): Path<S> | undefined {
    const end = new SailingSearch(this.#table, query).run();
    return end && this.#pathTo(end, query);
  }

  /** Takes room along a path; a negative quantity gives it back. */
  take(hops: readonly Hop<S>[], ffe: number, reefer = false): void {
    for (const stop of this.#legsOf(hops)) {
      stop.roomFfe -= ffe;
      if (reefer && stop.plugsFfe !== undefined) stop.plugsFfe -= ffe;
    }
  }

  #legsOf(hops: readonly Hop<S>[]): S[] {
    const legs: S[] = [];
    for (const { board, leave } of hops) {
      for (let stop: S | undefined = board; stop && stop !== leave; stop = this.#next.get(stop))
        legs.push(stop);
    }
    return legs;
  }

  #pathTo(end: Arrival<S>, { start, reefer }: Query<S>): Path<S> {
    const hops: Hop<S>[] = [];
    for (let ride: Arrival<S> | undefined = end; ride; ride = ride.label.before) {
      hops.unshift({ board: ride.label.board ?? (start as { aboardTo: S }).aboardTo, leave: ride.leave });
    }
    const roomFfe = Math.min(...this.#legsOf(hops).map((stop) => roomOn(stop, reefer)));
    return { hops, arriveAt: end.leave.arriveAt, costUsd: end.label.costUsd, roomFfe };
  }
}
