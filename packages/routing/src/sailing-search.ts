/**
 * One search through a timetable. A pass backwards marks the legs from which the destination can still be
 * reached in time. A pass forwards then carries labels along those legs, in order of departure.
 */
import { type Leg, type Query, roomOn, type Stop } from "./stops.ts";

export interface Table<S extends Stop> {
  /** In order of departure. */
  legs: Leg<S>[];
  legFrom: Map<S, number>;
  ports: Map<string, number>;
  minConnection: number;
  /** By port number. */
  transshipUsd: number[];
}

/** The end of a ride. */
export interface Arrival<S extends Stop> {
  label: Label<S>;
  leave: S;
}

/** One way for the cargo to be somewhere: on board, or ashore from `readyAt`. */
class Label<S extends Stop> {
  constructor(
    readonly costUsd: number,
    readonly transships: number,
    readonly departedAt: number,
    readonly readyAt: number,
    /** The region in which this ride may not end. */
    readonly barredRegion?: string,
    /** Where this ride began. Undefined for a ride begun before the search. */
    readonly board?: S,
    readonly before?: Arrival<S>,
  ) {}

  boardingAt(stop: S): Label<S> {
    const region = stop.cabotage === stop.flag ? undefined : stop.cabotage;
    return new Label(
      this.costUsd,
      this.transships,
      Math.min(this.departedAt, stop.departAt),
      0,
      region,
      stop,
      this.before,
    );
  }

  paying(usd: number): Label<S> {
    if (usd === 0) return this;
    return new Label(
      this.costUsd + usd,
      this.transships,
      this.departedAt,
      0,
      this.barredRegion,
      this.board,
      this.before,
    );
  }

  landingAt(leave: S, feeUsd: number, readyAt: number): Label<S> {
    return new Label(
      this.costUsd + feeUsd,
      this.transships + 1,
      this.departedAt,
      readyAt,
      undefined,
      undefined,
      { label: this, leave },
    );
  }
}

export class SailingSearch<S extends Stop> {
  /** By leg and by port number. */
  readonly #aboard: (Label<S>[] | undefined)[];
  readonly #ashore: (Label<S>[] | undefined)[];
  readonly #leadsOn: Uint8Array;
  readonly #lastBoardingAt: Float64Array;
  readonly #destination: number | undefined;
  readonly #maxTransships: number;
  readonly #maxTransit: number;
  readonly #arriveBy: number;
  #best: Arrival<S> | undefined;
  #bestUsd = Infinity;

  constructor(
    private readonly table: Table<S>,
    private readonly query: Query<S>,
  ) {
    this.#aboard = new Array<undefined>(table.legs.length + 1);
    this.#ashore = new Array<undefined>(table.ports.size);
    this.#leadsOn = new Uint8Array(table.legs.length + 1);
    this.#lastBoardingAt = new Float64Array(table.ports.size).fill(-Infinity);
    this.#destination = table.ports.get(query.to);
    this.#maxTransships = query.maxTransships ?? Infinity;
    this.#maxTransit = query.maxTransit ?? Infinity;
    this.#arriveBy = query.arriveBy ?? Infinity;
  }

  run(): Arrival<S> | undefined {
    const { legs, legFrom, ports } = this.table;
    const { start, usdPerTime } = this.query;
    const first = this.#markLegsThatLeadOn("aboardTo" in start ? start.aboardTo.arriveAt : start.readyAt);
    if ("aboardTo" in start) {
      const stop = start.aboardTo;
      this.#arrive(
        new Label(0, 0, Infinity, 0),
        stop,
        ports.get(stop.port)!,
        legFrom.get(stop) ?? legs.length,
      );
    } else if (ports.has(start.port)) {
      this.#ashore[ports.get(start.port)!] = [new Label(0, 0, Infinity, start.readyAt)];
    }
    for (let index = first; index < legs.length; index++) {
      if (this.#leadsOn[index] === 0) continue;
      if (usdPerTime * legs[index]!.from.departAt >= this.#bestUsd) break;
      this.#sail(index);
    }
    return this.#best;
  }

  /** Returns the number of the first leg that leaves in time. */
  #markLegsThatLeadOn(startAt: number): number {
    const { legs, minConnection } = this.table;
    const { ignoreRoom, reefer } = this.query;
    let index = legs.length - 1;
    for (; index >= 0 && legs[index]!.from.departAt >= startAt; index--) {
      const { from, to, fromPort, toPort, next } = legs[index]!;
      if (to.arriveAt > this.#arriveBy || !(ignoreRoom || roomOn(from, reefer) > 0)) continue;
      const connects = to.arriveAt + minConnection <= this.#lastBoardingAt[toPort]!;
      if (toPort !== this.#destination && this.#leadsOn[next] === 0 && !connects) continue;
      this.#leadsOn[index] = 1;
      this.#lastBoardingAt[fromPort] = Math.max(this.#lastBoardingAt[fromPort]!, from.departAt);
    }
    return index + 1;
  }

  #sail(index: number): void {
    const { from, to, fromPort, toPort, next } = this.table.legs[index]!;
    const waiting = this.#ashore[fromPort];
    if (waiting && this.#mayBoard(from)) {
      for (const label of waiting)
        if (label.readyAt <= from.departAt) this.#keep((this.#aboard[index] ??= []), label.boardingAt(from));
    }
    const labels = this.#aboard[index];
    if (!labels) return;
    const legUsd = this.query.legUsd?.(from) ?? 0;
    for (const label of labels) this.#arrive(label.paying(legUsd), to, toPort, next);
  }

  #mayBoard(stop: S): boolean {
    const { flag, mayBoard } = this.query;
    return !stop.closed && (flag === undefined || flag === stop.flag) && (mayBoard?.(stop) ?? true);
  }

  #arrive(label: Label<S>, stop: S, port: number, nextLeg: number): void {
    const { arriveAt } = stop;
    const worthUsd = label.costUsd + this.query.usdPerTime * arriveAt;
    if (
      worthUsd >= this.#bestUsd ||
      arriveAt > this.#arriveBy ||
      arriveAt - label.departedAt > this.#maxTransit
    )
      return;
    const mayLeave = label.barredRegion === undefined || label.barredRegion !== stop.cabotage;
    if (mayLeave && port === this.#destination) {
      this.#best = { label, leave: stop };
      this.#bestUsd = worthUsd;
      return;
    }
    if (this.#leadsOn[nextLeg] === 1) this.#keep((this.#aboard[nextLeg] ??= []), label);
    const readyAt = arriveAt + this.table.minConnection;
    if (!mayLeave || label.transships >= this.#maxTransships || readyAt > this.#lastBoardingAt[port]!) return;
    this.#keep((this.#ashore[port] ??= []), label.landingAt(stop, this.table.transshipUsd[port]!, readyAt));
  }

  /** The label that came first wins a tie, so cargo stays on board rather than make a free transshipment. */
  #keep(labels: Label<S>[], label: Label<S>): void {
    for (const other of labels) if (this.#isNoWorse(other, label)) return;
    let count = 0;
    for (const other of labels) if (!this.#isNoWorse(label, other)) labels[count++] = other;
    labels[count] = label;
    labels.length = count + 1;
  }

  #isNoWorse(a: Label<S>, b: Label<S>): boolean {
    return (
      a.costUsd <= b.costUsd &&
      a.readyAt <= b.readyAt &&
      (this.#maxTransships === Infinity || a.transships <= b.transships) &&
      (this.#maxTransit === Infinity || a.departedAt >= b.departedAt) &&
      (a.barredRegion === undefined || a.barredRegion === b.barredRegion)
    );
  }
}
