import { LabelSearch } from "./label-search.ts";
import type { PathGraph, PathLimits, SearchLimits, Source } from "./path-graph.ts";
import { SweepSearch } from "./sweep-search.ts";

/**
 * Finds the cheapest paths from a set of sources to every node. A label is a path, and holds until the next
 * `run`. Under a limit on hours or transshipments, a node keeps each label that no other beats in all that
 * is limited, so one run with the loosest limits of many trades answers each of them exactly.
 */
export class PathSearch {
  /** Labels made over all runs: a measure of work that needs no clock. */
  labelsMade = 0;
  readonly #labels: LabelSearch;
  readonly #sweep: SweepSearch | undefined;
  #last: LabelSearch | SweepSearch;

  constructor(graph: PathGraph) {
    this.#labels = new LabelSearch(graph);
    this.#sweep = graph.isForward ? new SweepSearch(graph) : undefined;
    this.#last = this.#labels;
  }

  run(sources: readonly Source[], limits: SearchLimits = {}): void {
    const { maxHours = Infinity, maxTransships = Infinity } = limits;
    const isLimited = maxHours !== Infinity || maxTransships !== Infinity;
    this.#last = this.#sweep && !isLimited ? this.#sweep : this.#labels;
    this.#last.reset(limits);
    this.widen(sources);
  }

  /** Adds sources to the last run, and pays only for the paths that they improve. Earlier labels are void. */
  widen(sources: readonly Source[]): void {
    this.labelsMade += this.#last.widen(sources);
  }

  /** The cheapest label at a node, or `NO_PATH`. Give only limits of a kind that the run had. */
  cheapest(node: number, limits?: PathLimits): number {
    return this.#last.cheapest(node, limits);
  }

  costOf(label: number): number {
    return this.#last.costOf(label);
  }

  hoursOf(label: number): number {
    return this.#last.hoursOf(label);
  }

  /** The source node of a label's path, and its arcs in order. */
  pathOf(label: number): { source: number; arcs: number[] } {
    return this.#last.pathOf(label);
  }
}
