export interface Arc {
  from: number;
  to: number;
  /** Zero or more. */
  cost: number;
  hours?: number;
  /** Whether taking the arc is a change of vessel. */
  transships?: boolean;
}

/** Where a path may begin, and what it has spent by then. */
export interface Source {
  node: number;
  cost?: number;
  hours?: number;
}

export interface PathLimits {
  maxHours?: number;
  maxTransships?: number;
}

export interface SearchLimits extends PathLimits {
  /** Only paths that cost less are kept. */
  maxCost?: number;
  /** Higher nodes are of no interest. Only the search of a forward graph makes use of this. */
  lastNode?: number;
}

/** Stands for no label. */
export const NO_PATH = -1;

/** A directed graph whose arcs are priced anew between searches. An arc goes by its index in `arcs`. */
export class PathGraph {
  readonly nodeCount: number;
  /** By arc: what a search pays for it. Zero or more; Infinity closes the arc. */
  readonly costs: Float64Array;
  readonly heads: Int32Array;
  readonly hours: Float64Array;
  readonly transships: Uint8Array;
  /** The arcs that leave node `n` are in `exits`, from `firstExits[n]` up to `firstExits[n + 1]`. */
  readonly firstExits: Int32Array;
  readonly exits: Int32Array;
  /** Whether every arc leads to a higher node, which lets a search sweep the nodes without a queue. */
  readonly isForward: boolean;

  constructor(nodeCount: number, arcs: readonly Arc[]) {
    this.nodeCount = nodeCount;
    this.costs = new Float64Array(arcs.map((arc) => arc.cost));
    this.heads = new Int32Array(arcs.map((arc) => arc.to));
    this.hours = new Float64Array(arcs.map((arc) => arc.hours ?? 0));
    this.transships = new Uint8Array(arcs.map((arc) => (arc.transships ? 1 : 0)));
    this.isForward = arcs.every(({ from, to }) => from < to);

    this.firstExits = new Int32Array(nodeCount + 1);
    for (const { from } of arcs) this.firstExits[from + 1]!++;
    for (let node = 0; node < nodeCount; node++) this.firstExits[node + 1]! += this.firstExits[node]!;
    const nextSlots = this.firstExits.slice();
    this.exits = new Int32Array(arcs.length);
    arcs.forEach(({ from }, arc) => (this.exits[nextSlots[from]!++] = arc));
  }
}
