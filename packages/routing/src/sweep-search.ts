import { NO_PATH, type PathGraph, type SearchLimits, type Source } from "./path-graph.ts";

/** The search for a forward graph when only cost counts: one pass, in which a node is its own label. */
export class SweepSearch {
  readonly #graph: PathGraph;
  /** By node. One that is not reached has `#maxCost`. */
  readonly #costs: Float64Array;
  readonly #entries: Int32Array;
  /** By arc. */
  readonly #tails: Int32Array;
  #maxCost = Infinity;
  #sources: readonly Source[] = [];

  constructor(graph: PathGraph) {
    const { nodeCount, firstExits, exits } = graph;
    this.#graph = graph;
    this.#costs = new Float64Array(nodeCount);
    this.#entries = new Int32Array(nodeCount);
    this.#tails = new Int32Array(exits.length);
    for (let node = 0; node < nodeCount; node++) {
      for (let exit = firstExits[node]!; exit < firstExits[node + 1]!; exit++)
        this.#tails[exits[exit]!] = node;
    }
  }

  /** Returns the number of nodes that it reached. */
  run(sources: readonly Source[], { maxCost = Infinity, lastNode = Infinity }: SearchLimits): number {
    const { nodeCount, firstExits, exits, heads, costs: arcCosts } = this.#graph;
    const costs = this.#costs.fill(maxCost);
    const entries = this.#entries;
    this.#maxCost = maxCost;
    this.#sources = sources;

    let firstNode = nodeCount;
    for (const { node, cost = 0 } of sources) {
      costs[node] = Math.min(costs[node]!, cost);
      entries[node] = NO_PATH;
      firstNode = Math.min(firstNode, node);
    }
    let reached = 0;
    const endNode = Math.min(lastNode + 1, nodeCount) | 0;
    for (let node = firstNode; node < endNode; node++) {
      const cost = costs[node]!;
      if (cost >= maxCost) continue;
      reached++;
      const endExit = firstExits[node + 1]!;
      for (let exit = firstExits[node]!; exit < endExit; exit++) {
        const arc = exits[exit]!;
        const head = heads[arc]!;
        const onward = cost + arcCosts[arc]!;
        if (onward >= costs[head]!) continue;
        costs[head] = onward;
        entries[head] = arc;
      }
    }
    return reached;
  }

  cheapest(node: number): number {
    return this.#costs[node]! < this.#maxCost ? node : NO_PATH;
  }

  costOf(node: number): number {
    return this.#costs[node]!;
  }

  hoursOf(node: number): number {
    const { source, arcs } = this.pathOf(node);
    const start = this.#sources.find(({ node, cost = 0 }) => node === source && cost === this.#costs[source]);
    return arcs.reduce((hours, arc) => hours + this.#graph.hours[arc]!, start?.hours ?? 0);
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
}
