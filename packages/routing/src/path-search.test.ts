import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Arc, NO_PATH, PathGraph } from "./path-graph.ts";
import { PathSearch } from "./path-search.ts";

const NODES = 6;
const upTo = (max: number) => fc.integer({ min: 0, max });
const arcLists = fc.array(
  fc.record({
    from: upTo(NODES - 1),
    to: upTo(NODES - 1),
    cost: upTo(9),
    hours: upTo(9),
    transships: fc.boolean(),
  }),
  { minLength: 10, maxLength: 18 },
);

/** Tries every path that visits no node twice. */
function leastCost(arcs: Arc[], visited: number[], to: number, hours: number, transships: number): number {
  if (hours < 0 || transships < 0) return Infinity;
  if (visited.at(-1) === to) return 0;
  const costs = arcs
    .filter((arc) => arc.from === visited.at(-1) && !visited.includes(arc.to))
    .map(
      (arc) =>
        arc.cost +
        leastCost(arcs, [...visited, arc.to], to, hours - arc.hours!, transships - Number(arc.transships)),
    );
  return Math.min(...costs);
}

describe("the path search", () => {
  it.each([
    ["with cycles", (arcs: Arc[]) => arcs],
    ["that only lead forward", (arcs: Arc[]) => arcs.filter(({ from, to }) => from < to)],
  ])("answers tighter limits from one widened run, as enumeration does, on graphs %s", (_, select) => {
    const property = fc.property(
      arcLists,
      fc.option(upTo(15), { freq: 2 }),
      fc.option(upTo(2), { freq: 2 }),
      (all, hours, changes) => {
        const arcs = select(all);
        const limits = { maxHours: hours ?? Infinity, maxTransships: changes ?? Infinity };
        const search = new PathSearch(new PathGraph(NODES, arcs));
        search.run([{ node: 2 }], { maxHours: limits.maxHours + 5, maxTransships: limits.maxTransships + 1 });
        search.widen([{ node: 0 }]);
        for (let node = 0; node < NODES; node++) {
          const label = search.cheapest(node, limits);
          const path = label === NO_PATH ? undefined : search.pathOf(label);
          const cost = path?.arcs.reduce((total, arc) => total + arcs[arc]!.cost, 0) ?? Infinity;
          const costs = [0, 2].map((from) =>
            leastCost(arcs, [from], node, limits.maxHours, limits.maxTransships),
          );
          expect(cost).toBe(Math.min(...costs));
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
