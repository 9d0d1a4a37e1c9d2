/** A call as routing sees it. Times are in any one unit. */
export interface Stop {
  readonly port: string;
  readonly arriveAt: number;
  readonly departAt: number;
  /** Free room on the leg that leaves it. */
  roomFfe: number;
  /** Nothing more may board here. */
  readonly closed?: boolean;
}

export interface Hop<S extends Stop> {
  board: S;
  leave: S;
}

export interface Path<S extends Stop> {
  hops: Hop<S>[];
  arriveAt: number;
  /** The fees of its transshipments. */
  costUsd: number;
  roomFfe: number;
}

export interface Query<S extends Stop> {
  /** Cargo ashore, or on board on the leg into a stop. */
  start: { port: string; readyAt: number } | { aboardTo: S };
  to: string;
  /** What a unit of time is worth, against the fees. */
  usdPerTime: number;
}

interface Label<S extends Stop> {
  costUsd: number;
  /** Where the present ride began, and how the cargo came there. Undefined for a ride begun before the search. */
  board: S | undefined;
  before: Landing<S> | undefined;
}

interface Landing<S extends Stop> {
  label: Label<S>;
  leave: S;
}

interface Waiting<S extends Stop> {
  readyAt: number;
  costUsd: number;
  landing: Landing<S> | undefined;
}

/** Vessels' dated calls, searched for cargo paths in one sweep through their legs in order of departure. */
export class Sailings<S extends Stop> {
  readonly #next = new Map<S, S>();
  readonly #departures: S[];

  constructor(
    voyages: readonly (readonly S[])[],
    private readonly minConnection: number,
    private readonly transshipUsd: (port: string) => number,
  ) {
    for (const stops of voyages) stops.slice(1).forEach((stop, index) => this.#next.set(stops[index]!, stop));
    this.#departures = [...this.#next.keys()].sort((a, b) => a.departAt - b.departAt);
  }

  /** The path with room whose fees and time cost least. A first hop that was under way boards at `aboardTo`. */
  cheapest({ start, to, usdPerTime }: Query<S>): Path<S> | undefined {
    const aboard = new Map<S, Label<S>>();
    const ashore = new Map<string, Waiting<S>[]>();
    let best: { landing: Landing<S>; worthUsd: number } | undefined;

    const arrive = (label: Label<S>, leave: S): void => {
      const landing = { label, leave };
      if (leave.port === to) {
        const worthUsd = label.costUsd + usdPerTime * leave.arriveAt;
        if (!best || worthUsd < best.worthUsd) best = { landing, worthUsd };
        return;
      }
      aboard.set(leave, label);
      const costUsd = label.costUsd + this.transshipUsd(leave.port);
      const readyAt = leave.arriveAt + this.minConnection;
      const waiting = ashore.get(leave.port) ?? [];
      if (waiting.some((other) => other.readyAt <= readyAt && other.costUsd <= costUsd)) return;
      ashore.set(leave.port, [...waiting, { readyAt, costUsd, landing }]);
    };

    if ("aboardTo" in start) arrive({ costUsd: 0, board: undefined, before: undefined }, start.aboardTo);
    else ashore.set(start.port, [{ readyAt: start.readyAt, costUsd: 0, landing: undefined }]);

    for (const stop of this.#departures) {
      if (best && usdPerTime * stop.departAt >= best.worthUsd) break;
      const label =
        stop.roomFfe > 0 ? cheapestAboard(stop, aboard.get(stop), ashore.get(stop.port)) : undefined;
      if (label) arrive(label, this.#next.get(stop)!);
    }
    return best && this.#pathTo(best.landing, "aboardTo" in start ? start.aboardTo : undefined);
  }

  /** Takes room along a path; a negative quantity gives it back. */
  take(hops: readonly Hop<S>[], ffe: number): void {
    for (const stop of this.#legsOf(hops)) stop.roomFfe -= ffe;
  }

  #legsOf(hops: readonly Hop<S>[]): S[] {
    const legs: S[] = [];
    for (const { board, leave } of hops) {
      for (let stop: S | undefined = board; stop && stop !== leave; stop = this.#next.get(stop))
        legs.push(stop);
    }
    return legs;
  }

  #pathTo(end: Landing<S>, aboardTo: S | undefined): Path<S> {
    const hops: Hop<S>[] = [];
    for (let landing: Landing<S> | undefined = end; landing; landing = landing.label.before) {
      hops.unshift({ board: landing.label.board ?? aboardTo!, leave: landing.leave });
    }
    const roomFfe = Math.min(...this.#legsOf(hops).map((stop) => stop.roomFfe));
    return { hops, arriveAt: end.leave.arriveAt, costUsd: end.label.costUsd, roomFfe };
  }
}

/** Staying on board wins a tie, so that a free transshipment is not made for nothing. */
function cheapestAboard<S extends Stop>(
  stop: S,
  staying: Label<S> | undefined,
  waiting: Waiting<S>[] = [],
): Label<S> | undefined {
  let label = staying;
  for (const { readyAt, costUsd, landing } of stop.closed ? [] : waiting) {
    if (readyAt <= stop.departAt && costUsd < (label?.costUsd ?? Infinity))
      label = { costUsd, board: stop, before: landing };
  }
  return label;
}
