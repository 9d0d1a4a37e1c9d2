import TinyQueue from "tinyqueue";
import { NO_PATH, type PathGraph, type PathLimits, type SearchLimits, type Source } from "./path-graph.ts";

const BEATEN = -2;
const TOLERANCE_HOURS = 1e-6;

/** The search for any graph and limits. A node keeps each label that no other beats in all that is limited. */
export class LabelSearch {
  readonly #graph: PathGraph;
  /** By node: the first of its labels, which `#siblings` chains. */
  readonly #firstLabels: Int32Array;
  #count = 0;
  #costs = new Float64Array(0);
  #hours = new Float64Array(0);
  #transships = new Int32Array(0);
  #nodes = new Int32Array(0);
  #arcs = new Int32Array(0);
  #parents = new Int32Array(0);
  #siblings = new Int32Array(0);
  #lastNode = 0;
  #maxCost = Infinity;
  #maxHours = Infinity;
  #maxTransships = Infinity;
  #queue: TinyQueue<number> | undefined;

  constructor(graph: PathGraph) {
    this.#graph = graph;
    this.#firstLabels = new Int32Array(graph.nodeCount).fill(NO_PATH);
  }

  reset(limits: SearchLimits): void {
    const { isForward, nodeCount } = this.#graph;
    this.#firstLabels.fill(NO_PATH);
    this.#count = 0;
    this.#lastNode = Math.min(limits.lastNode ?? Infinity, nodeCount - 1);
    this.#maxCost = limits.maxCost ?? Infinity;
    this.#maxHours = (limits.maxHours ?? Infinity) + TOLERANCE_HOURS;
    this.#maxTransships = limits.maxTransships ?? Infinity;
    this.#queue = isForward
      ? undefined
      : new TinyQueue<number>([], (a, b) => this.#costs[a]! - this.#costs[b]!);
  }

  /** Returns the number of labels that it made. */
  widen(sources: readonly Source[]): number {
    const firstLabel = this.#count;
    let firstNode = this.#graph.nodeCount;
    for (const { node, cost = 0, hours = 0 } of sources) {
      if (cost < this.#maxCost) this.#reach(node, cost, hours, 0, NO_PATH, NO_PATH);
      firstNode = Math.min(firstNode, node);
    }
    if (this.#queue) this.#drain(this.#queue);
    else this.#sweep(firstNode, firstLabel);
    return this.#count - firstLabel;
  }

  cheapest(node: number, limits?: PathLimits): number {
    const maxHours = (limits?.maxHours ?? Infinity) + TOLERANCE_HOURS;
    const maxTransships = limits?.maxTransships ?? Infinity;
    let best = NO_PATH;
    for (let label = this.#firstLabels[node]!; label !== NO_PATH; label = this.#siblings[label]!) {
      if (this.#hours[label]! > maxHours || this.#transships[label]! > maxTransships) continue;
      if (best === NO_PATH || this.#costs[label]! < this.#costs[best]!) best = label;
    }
    return best;
  }

  costOf(label: number): number {
    return this.#costs[label]!;
  }

  hoursOf(label: number): number {
    return this.#hours[label]!;
  }

  pathOf(label: number): { source: number; arcs: number[] } {
    const arcs: number[] = [];
    let step = label;
    for (; this.#parents[step] !== NO_PATH; step = this.#parents[step]!) arcs.push(this.#arcs[step]!);
    return { source: this.#nodes[step]!, arcs: arcs.reverse() };
  }

  /** A node's labels are chained newest first, and those before `firstLabel` have been extended already. */
  #sweep(firstNode: number, firstLabel: number): void {
    for (let node = firstNode; node <= this.#lastNode; node++) {
      for (let label = this.#firstLabels[node]!; label >= firstLabel; label = this.#siblings[label]!) {
        this.#extend(label, node);
      }
    }
  }

  #drain(queue: TinyQueue<number>): void {
    for (let label = queue.pop(); label !== undefined; label = queue.pop()) {
      if (this.#siblings[label] !== BEATEN) this.#extend(label, this.#nodes[label]!);
    }
  }

  #extend(label: number, node: number): void {
    const { firstExits, exits, heads, costs, hours, transships } = this.#graph;
    for (let exit = firstExits[node]!; exit < firstExits[node + 1]!; exit++) {
      const arc = exits[exit]!;
      const cost = this.#costs[label]! + costs[arc]!;
      if (cost >= this.#maxCost) continue;
      const changes = this.#transships[label]! + transships[arc]!;
      this.#reach(heads[arc]!, cost, this.#hours[label]! + hours[arc]!, changes, label, arc);
    }
  }

  /** Keeps a path unless another at its node is as good, and drops those that it beats. */
  #reach(node: number, cost: number, hours: number, transships: number, parent: number, arc: number): void {
    if (hours > this.#maxHours || transships > this.#maxTransships) return;
    const weighsHours = this.#maxHours !== Infinity;
    const weighsTransships = this.#maxTransships !== Infinity;
    let previous = NO_PATH;
    for (let rival = this.#firstLabels[node]!; rival !== NO_PATH;) {
      const extraCost = cost - this.#costs[rival]!;
      const extraHours = weighsHours ? hours - this.#hours[rival]! : 0;
      const extraTransships = weighsTransships ? transships - this.#transships[rival]! : 0;
      if (extraCost >= 0 && extraHours >= 0 && extraTransships >= 0) return;
      const next = this.#siblings[rival]!;
      if (extraCost <= 0 && extraHours <= 0 && extraTransships <= 0) {
        if (previous === NO_PATH) this.#firstLabels[node] = next;
        else this.#siblings[previous] = next;
        this.#siblings[rival] = BEATEN;
      } else {
        previous = rival;
      }
      rival = next;
    }

    if (this.#count === this.#costs.length) this.#grow();
    const label = this.#count++;
    this.#costs[label] = cost;
    this.#hours[label] = hours;
    this.#transships[label] = transships;
    this.#nodes[label] = node;
    this.#arcs[label] = arc;
    this.#parents[label] = parent;
    this.#siblings[label] = this.#firstLabels[node]!;
    this.#firstLabels[node] = label;
    this.#queue?.push(label);
  }

  #grow(): void {
    const size = 2 * this.#count + this.#graph.nodeCount;
    const moved = <List extends Float64Array | Int32Array>(from: List, to: List): List => {
      to.set(from);
      return to;
    };
    this.#costs = moved(this.#costs, new Float64Array(size));
    this.#hours = moved(this.#hours, new Float64Array(size));
    this.#transships = moved(this.#transships, new Int32Array(size));
    this.#nodes = moved(this.#nodes, new Int32Array(size));
    this.#arcs = moved(this.#arcs, new Int32Array(size));
    this.#parents = moved(this.#parents, new Int32Array(size));
    this.#siblings = moved(this.#siblings, new Int32Array(size));
  }
}
