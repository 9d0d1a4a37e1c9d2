import { NO_PATH, type PathGraph, type SearchLimits, type Source } from "./path-graph.ts";

/** The search for a forward graph when only cost counts: one pass, in which a node is its own label. */
export class SweepSearch {
  readonly #graph: PathGraph;
  /** By node. One that is not reached has `#maxCost`. */
  readonly #costs: Float64Array;
  readonly #entries: Int32Array;
  /** By arc. */
  readonly #tails: Int32Array;
  /** One bit a node: whether its cost has fallen since its arcs were last tried. */
  readonly #improved: Int32Array;
  /** By node, for a source. */
  readonly #startHours: Float64Array;
  #maxCost = Infinity;
  #lastNode = 0;

  constructor(graph: PathGraph) {
    const { nodeCount, firstExits, exits } = graph;
    this.#graph = graph;
    this.#costs = new Float64Array(nodeCount);
    this.#entries = new Int32Array(nodeCount);
    this.#improved = new Int32Array((nodeCount >> 5) + 1);
    this.#startHours = new Float64Array(nodeCount);
    this.#tails = new Int32Array(exits.length);
    for (let node = 0; node < nodeCount; node++) {
      for (let exit = firstExits[node]!; exit < firstExits[node + 1]!; exit++)
        this.#tails[exits[exit]!] = node;
    }
  }

  reset({ maxCost = Infinity, lastNode = Infinity }: SearchLimits): void {
    this.#costs.fill(maxCost);
    this.#improved.fill(0);
    this.#maxCost = maxCost;
    this.#lastNode = Math.min(lastNode, this.#graph.nodeCount - 1) | 0;
  }

  /** Returns the number of nodes that it improved. */
  widen(sources: readonly Source[]): number {
    const improved = this.#improved;
    for (const { node, cost = 0, hours = 0 } of sources) {
      if (cost >= this.#costs[node]!) continue;
      this.#costs[node] = cost;
      this.#entries[node] = NO_PATH;
      this.#startHours[node] = hours;
      improved[node >> 5]! |= 1 << (node & 31);
    }
    let count = 0;
    for (let word = 0; word <= this.#lastNode >> 5; word++) {
      while (improved[word] !== 0) {
        const lowestBit = improved[word]! & -improved[word]!;
        improved[word]! ^= lowestBit;
        this.#extend(32 * word + 31 - Math.clz32(lowestBit));
        count++;
      }
    }
    return count;
  }

  cheapest(node: number): number {
    return this.#costs[node]! < this.#maxCost ? node : NO_PATH;
  }

  costOf(node: number): number {
    return this.#costs[node]!;
  }

  hoursOf(node: number): number {
    const { source, arcs } = this.pathOf(node);
    return arcs.reduce((hours, arc) => hours + this.#graph.hours[arc]!, this.#startHours[source]!);
  }

  pathOf(node: number): { source: number; arcs: number[] } {
    const arcs: number[] = [];
    let source = node;
    for (let arc = this.#entries[source]!; arc !== NO_PATH; arc = this.#entries[source]!) {
      arcs.push(arc);
      source = this.#tails[arc]!;
    }
    return { source, arcs: arcs.reverse() };
  }

  #extend(node: number): void {
    const { firstExits, exits, heads, costs: arcCosts } = this.#graph;
    const costs = this.#costs;
    const endExit = firstExits[node + 1]!;
    for (let exit = firstExits[node]!; exit < endExit; exit++) {
      const arc = exits[exit]!;
      const head = heads[arc]!;
      const cost = costs[node]! + arcCosts[arc]!;
      if (cost >= costs[head]!) continue;
      costs[head] = cost;
      this.#entries[head] = arc;
      this.#improved[head >> 5]! |= 1 << (head & 31);
    }
  }
}
