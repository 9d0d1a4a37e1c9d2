/** A call as routing sees it. Times are in any one unit. */
export interface Stop {
  readonly port: string;
  readonly arriveAt: number;
  readonly departAt: number;
  /** Free room on the leg that leaves it, and free plugs if they are limited. */
  roomFfe: number;
  plugsFfe?: number;
  /** Nothing more may board here. */
  readonly closed?: boolean;
  /** No ride joins two ports of one cabotage region, unless that is the vessel's flag. */
  readonly cabotage?: string;
  readonly flag?: string;
}

export interface Hop<S extends Stop> {
  board: S;
  leave: S;
}

export interface Path<S extends Stop> {
  hops: Hop<S>[];
  arriveAt: number;
  /** The fees of its transshipments and the prices of its legs. */
  costUsd: number;
  roomFfe: number;
}

export interface Query<S extends Stop> {
  /** Cargo ashore, or on board on the leg into a stop. */
  start: { port: string; readyAt: number } | { aboardTo: S };
  to: string;
  /** What a unit of time is worth, against the fees. */
  usdPerTime: number;
  legUsd?: (stop: S) => number;
  mayBoard?: (stop: S) => boolean;
  reefer?: boolean;
  /** Only vessels of this flag may be taken. */
  flag?: string;
  maxTransships?: number;
  /** From the first departure to the last arrival. */
  maxTransit?: number;
  arriveBy?: number;
  /** Finds a path even through full legs, to tell a lack of room from a lack of sailings. */
  ignoreRoom?: boolean;
}

/** One way for the cargo to be somewhere: on board, or ashore from `readyAt`. */
interface Label<S extends Stop> {
  costUsd: number;
  transships: number;
  departedAt: number;
  readyAt: number;
  /** The region in which this ride may not end. */
  barredRegion: string | undefined;
  /** Where the present ride began. Undefined for a ride begun before the search. */
  board: S | undefined;
  /** The ride before it, and where that ended. */
  before: { label: Label<S>; leave: S } | undefined;
}

const roomOn = (stop: Stop, reefer = false): number =>
  Math.min(stop.roomFfe, (reefer ? stop.plugsFfe : undefined) ?? Infinity);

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
  cheapest(query: Query<S>): Path<S> | undefined {
    const {
      start,
      to,
      usdPerTime,
      maxTransships = Infinity,
      maxTransit = Infinity,
      arriveBy = Infinity,
    } = query;
    const aboard = new Map<S, Label<S>[]>();
    const ashore = new Map<string, Label<S>[]>();
    let best: { label: Label<S>; leave: S; worthUsd: number } | undefined;

    const isNoWorse = (a: Label<S>, b: Label<S>): boolean =>
      a.costUsd <= b.costUsd &&
      a.readyAt <= b.readyAt &&
      (maxTransships === Infinity || a.transships <= b.transships) &&
      (maxTransit === Infinity || a.departedAt >= b.departedAt) &&
      (a.barredRegion === undefined || a.barredRegion === b.barredRegion);
    // The label that came first wins a tie, so cargo stays on board rather than make a free transshipment.
    const keep = (labels: Label<S>[] = [], label: Label<S>): Label<S>[] =>
      labels.some((other) => isNoWorse(other, label))
        ? labels
        : [...labels.filter((other) => !isNoWorse(label, other)), label];

    const arrive = (label: Label<S>, leave: S): void => {
      const worthUsd = label.costUsd + usdPerTime * leave.arriveAt;
      if (
        leave.arriveAt > arriveBy ||
        leave.arriveAt - label.departedAt > maxTransit ||
        (best && worthUsd >= best.worthUsd)
      )
        return;
      const mayLeave = label.barredRegion === undefined || label.barredRegion !== leave.cabotage;
      if (leave.port === to && mayLeave) return void (best = { label, leave, worthUsd });
      aboard.set(leave, keep(aboard.get(leave), label));
      if (!mayLeave || label.transships >= maxTransships) return;
      const landed = {
        ...label,
        costUsd: label.costUsd + this.transshipUsd(leave.port),
        transships: label.transships + 1,
        readyAt: leave.arriveAt + this.minConnection,
        barredRegion: undefined,
        before: { label, leave },
      };
      ashore.set(leave.port, keep(ashore.get(leave.port), landed));
    };

    const unmoved = {
      costUsd: 0,
      transships: 0,
      departedAt: Infinity,
      readyAt: 0,
      barredRegion: undefined,
      board: undefined,
      before: undefined,
    };
    if ("aboardTo" in start) arrive(unmoved, start.aboardTo);
    else ashore.set(start.port, [{ ...unmoved, readyAt: start.readyAt }]);

    for (const stop of this.#departures) {
      if (stop.departAt > arriveBy || (best && usdPerTime * stop.departAt >= best.worthUsd)) break;
      let labels = aboard.get(stop);
      const waiting = ashore.get(stop.port);
      if ((!labels && !waiting) || !(query.ignoreRoom || roomOn(stop, query.reefer) > 0)) continue;
      if (waiting && mayBoard(query, stop)) {
        for (const label of waiting)
          if (label.readyAt <= stop.departAt) labels = keep(labels, boarded(label, stop));
      }
      const legUsd = (labels && query.legUsd?.(stop)) ?? 0;
      for (const label of labels ?? [])
        arrive(legUsd === 0 ? label : { ...label, costUsd: label.costUsd + legUsd }, this.#next.get(stop)!);
    }
    return best && this.#pathTo(best, query);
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

  #pathTo(end: NonNullable<Label<S>["before"]>, { start, reefer }: Query<S>): Path<S> {
    const hops: Hop<S>[] = [];
    for (let ride: Label<S>["before"] = end; ride; ride = ride.label.before) {
      hops.unshift({ board: ride.label.board ?? (start as { aboardTo: S }).aboardTo, leave: ride.leave });
    }
    const roomFfe = Math.min(...this.#legsOf(hops).map((stop) => roomOn(stop, reefer)));
    return { hops, arriveAt: end.leave.arriveAt, costUsd: end.label.costUsd, roomFfe };
  }
}

const mayBoard = <S extends Stop>(query: Query<S>, stop: S): boolean =>
  !stop.closed && (query.flag === undefined || query.flag === stop.flag) && (query.mayBoard?.(stop) ?? true);

const boarded = <S extends Stop>(waiting: Label<S>, stop: S): Label<S> => ({
  ...waiting,
  departedAt: Math.min(waiting.departedAt, stop.departAt),
  readyAt: 0,
  barredRegion: stop.cabotage === stop.flag ? undefined : stop.cabotage,
  board: stop,
});
