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

export const roomOn = (stop: Stop, reefer = false): number =>
  Math.min(stop.roomFfe, (reefer ? stop.plugsFfe : undefined) ?? Infinity);

/** A vessel's sailing from one stop to the next. Ports and legs are numbered, for the search's tables. */
export interface Leg<S extends Stop> {
  from: S;
  to: S;
  fromPort: number;
  toPort: number;
  /** The number of the vessel's next leg; past the end of the tables for its last. */
  next: number;
}
