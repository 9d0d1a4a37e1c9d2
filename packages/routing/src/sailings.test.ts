import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Sailings } from "./sailings.ts";
import type { Path, Query, Stop } from "./stops.ts";

const stop = (port: string, arriveAt: number, fields: Partial<Stop> = {}): Stop => ({
  port,
  arriveAt,
  departAt: arriveAt + 2,
  roomFfe: 10,
  ...fields,
});
const ports = (path: Path<Stop> | undefined) => path?.hops.map(({ board, leave }) => board.port + leave.port);
const fromA = (usdPerTime = 1, readyAt = 0): Query<Stop> => ({
  start: { port: "A", readyAt },
  to: "C",
  usdPerTime,
});

/** A slow vessel from A by B to C, and a fast one from B. A transshipment takes 5 and costs 100. */
function twoVessels(fastAtB: Partial<Stop> = {}) {
  const slow = [stop("A", 0), stop("B", 10), stop("C", 50)];
  const fast = [stop("B", 13, { roomFfe: 4, ...fastAtB }), stop("C", 30)];
  return { slow, sailings: new Sailings([slow, fast], 5, () => 100) };
}

describe("the cheapest path", () => {
  it("transships only if the time saved is worth more than the fee", () => {
    const { sailings } = twoVessels();
    expect(ports(sailings.cheapest(fromA(4)))).toEqual(["AC"]);
    expect(sailings.cheapest(fromA(6))).toMatchObject({ arriveAt: 30, costUsd: 100, roomFfe: 4 });
  });

  it.each([{ departAt: 14 }, { closed: true }, { roomFfe: 0 }])(
    "does not board a vessel with %o",
    (fields) => {
      expect(ports(twoVessels(fields).sailings.cheapest(fromA(6)))).toEqual(["AC"]);
    },
  );

  it("does not exist for cargo that is ready too late", () => {
    expect(twoVessels().sailings.cheapest(fromA(1, 3))).toBeUndefined();
  });

  it("goes another way once room is taken, and comes back when it is returned", () => {
    const { sailings } = twoVessels();
    const { hops } = sailings.cheapest(fromA(6))!;
    sailings.take(hops, 4);
    expect(sailings.cheapest(fromA(6))).toMatchObject({ arriveAt: 50, roomFfe: 6 });
    sailings.take(hops, -4);
    expect(sailings.cheapest(fromA(6))!.arriveAt).toBe(30);
  });

  it("can start on board", () => {
    const { slow, sailings } = twoVessels();
    expect(ports(sailings.cheapest({ start: { aboardTo: slow[1]! }, to: "C", usdPerTime: 6 }))).toEqual([
      "BB",
      "BC",
    ]);
  });
});

const CONNECTION = 3;
const feeAt = (port: string): number => 7 * "ABCDE".indexOf(port);

/** What the best of all paths is worth, by trying every ride from every port reached. */
function enumerate(voyages: Stop[][], port: string, readyAt: number, usdPerTime: number): number {
  let best = Infinity;
  for (const stops of voyages) {
    for (const [index, board] of stops.entries()) {
      if (board.port !== port || board.closed || board.departAt < readyAt) continue;
      for (let next = index + 1; next < stops.length && stops[next - 1]!.roomFfe > 0; next++) {
        const { port: reached, arriveAt } = stops[next]!;
        const onward = () => feeAt(reached) + enumerate(voyages, reached, arriveAt + CONNECTION, usdPerTime);
        best = Math.min(best, reached === "C" ? usdPerTime * arriveAt : onward());
      }
    }
  }
  return best;
}

describe("the sweep", () => {
  const anyCall = fc.record({
    port: fc.constantFrom(..."ABCDE"),
    gap: fc.integer({ min: 3, max: 12 }),
    roomFfe: fc.nat(5),
    closed: fc.nat(7),
  });
  const anyVoyage = fc.array(anyCall, { minLength: 2, maxLength: 6 }).map((calls) => {
    let time = 0;
    return calls.map(({ port, gap, roomFfe, closed }) =>
      stop(port, (time += gap), { roomFfe, closed: closed === 3 }),
    );
  });

  it("finds a path as good as the best that enumeration finds", () => {
    fc.assert(
      fc.property(
        fc.array(anyVoyage, { minLength: 2, maxLength: 6 }),
        fc.nat(4),
        fc.nat(10),
        (voyages, usdPerTime, readyAt) => {
          const path = new Sailings(voyages, CONNECTION, feeAt).cheapest(fromA(usdPerTime, readyAt));
          const worthUsd = path ? path.costUsd + usdPerTime * path.arriveAt : Infinity;
          expect(worthUsd).toBe(enumerate(voyages, "A", readyAt, usdPerTime));
          if (!path) return;
          expect(path.roomFfe).toBeGreaterThan(0);
          expect(path.hops.slice(1).reduce((usd, { board }) => usd + feeAt(board.port), 0)).toBe(
            path.costUsd,
          );
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});
