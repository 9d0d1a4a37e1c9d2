import fc from "fast-check";
import { expect, it } from "vitest";
import { Sailings } from "./sailings.ts";
import type { Query, Stop } from "./stops.ts";

interface PricedStop extends Stop {
  legUsd: number;
}

const CONNECTION = 3;
const FEE_USD = 7;
const REGIONS: Record<string, string> = { A: "north", B: "north", C: "south", D: "south" };

/** What the best lawful path is worth, by trying every ride from every port reached. */
function enumerate(
  voyages: PricedStop[][],
  query: Query<PricedStop>,
  port: string,
  readyAt: number,
  rides = 0,
  departedAt?: number,
): number {
  let best = Infinity;
  if (rides > query.maxTransships!) return best;
  for (const stops of voyages) {
    for (const [index, board] of stops.entries()) {
      if (board.port !== port || board.departAt < readyAt || (query.flag && query.flag !== board.flag))
        continue;
      let legsUsd = 0;
      for (
        let next = index + 1;
        next < stops.length && !(query.reefer && stops[next - 1]!.plugsFfe === 0);
        next++
      ) {
        const leave = stops[next]!;
        const since = departedAt ?? board.departAt;
        legsUsd += stops[next - 1]!.legUsd;
        const isCoastal = board.cabotage !== undefined && board.cabotage === leave.cabotage;
        if (
          (isCoastal && board.flag !== board.cabotage) ||
          leave.arriveAt - since > query.maxTransit! ||
          leave.arriveAt > query.arriveBy!
        )
          continue;
        const restUsd =
          leave.port === query.to
            ? query.usdPerTime * leave.arriveAt
            : FEE_USD + enumerate(voyages, query, leave.port, leave.arriveAt + CONNECTION, rides + 1, since);
        best = Math.min(best, legsUsd + restUsd);
      }
    }
  }
  return best;
}

const anyFlag = fc.constantFrom(undefined, undefined, "north", "south");
const anyCall = fc.record({
  port: fc.constantFrom(..."ABCDE"),
  gap: fc.integer({ min: 3, max: 12 }),
  legUsd: fc.nat(9),
  plugsFfe: fc.nat(4),
});
const anyVoyage = fc
  .tuple(anyFlag, fc.array(anyCall, { minLength: 3, maxLength: 7 }))
  .map(([flag, calls]) => {
    let time = 0;
    return calls.map(({ gap, ...call }): PricedStop => ({
      ...call,
      arriveAt: (time += gap),
      departAt: time + 1,
      roomFfe: 5,
      cabotage: REGIONS[call.port],
      flag,
    }));
  });
const anyLimits = fc.record({
  usdPerTime: fc.nat(2),
  reefer: fc.boolean(),
  flag: fc.constantFrom(undefined, undefined, undefined, "north"),
  maxTransships: fc.nat(3),
  maxTransit: fc.integer({ min: 5, max: 60 }),
  arriveBy: fc.integer({ min: 30, max: 80 }),
});

it("finds the best path that keeps limits on time, transshipments, plugs and cabotage, as enumeration does", () => {
  let found = 0;
  fc.assert(
    fc.property(fc.array(anyVoyage, { minLength: 3, maxLength: 7 }), anyLimits, (voyages, limits) => {
      const query = {
        ...limits,
        start: { port: "A", readyAt: 0 },
        to: "D",
        legUsd: (stop: PricedStop) => stop.legUsd,
      };
      const path = new Sailings(voyages, CONNECTION, () => FEE_USD).cheapest(query);
      if (path) found++;
      expect(path ? path.costUsd + query.usdPerTime * path.arriveAt : Infinity).toBe(
        enumerate(voyages, query, "A", 0),
      );
    }),
    { seed: 2, numRuns: 3000 },
  );
  expect(found).toBeGreaterThan(500);
});
