import {
  A,
  B,
  C,
  D,
  delay,
  disruption,
  hourOf,
  input,
  iso,
  ONE,
  suezClosed,
} from "@fairway/test/small-network";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { given } from "./network.fixture.ts";

const arrived = (hour: number, port: string) => input("VesselArrived", hour, { vessel: ONE, port });
const departed = (hour: number, port: string) => input("VesselDeparted", hour, { vessel: ONE, port });
const limit = (hour: number, maxKnots: number, fields = {}) =>
  input("SpeedLimited", hour, { vessel: ONE, maxKnots, ...fields });

describe("a delay", () => {
  it("spreads along the schedule and shrinks by each leg's buffer", () => {
    expect(given(delay(20, 24)).arrivals()).toEqual([64, 98, 132]);
    expect(given(delay(20, 8)).arrivals()).toEqual([48, 82, 120]);
  });

  it("is a total, which a later report replaces and zero withdraws", () => {
    const network = given(delay(20, 24), delay(21, 10));
    expect(network.arrivals()).toEqual([50, 84, 120]);
    expect(network.when(delay(22, 0)).arrivals()).toEqual([40, 80, 120]);
    expect(network.vessel().causes).toEqual([]);
  });

  it("leaves alone the calls before the port that it names", () => {
    expect(given(delay(20, 24, { port: C })).arrivals()).toEqual([40, 104, 138]);
  });

  it("is still a total when it was first reported from further back", () => {
    expect(given(delay(20, 24, { port: C }), delay(60, 30)).arrivals()).toEqual([110, 144]);
  });

  it("includes a wait for a berth that is already known", () => {
    const congestion = disruption(15, B, 0, 100, { waitHours: 10 });
    expect(given(congestion, delay(20, 16)).arrivals()[0]).toBe(56);
    expect(given(disruption(15, B, 30, 70, { closed: true }), delay(20, 35)).arrivals()[0]).toBe(75);
  });

  it("for the next call does not undo the lateness of the call being made", () => {
    expect(given(delay(20, 24), delay(66, 30, { port: C })).arrivals()).toEqual([64, 110, 144]);
  });

  it("is for a call that is still awaited, though its expected time has passed", () => {
    expect(given(delay(20, 24), delay(66, 30)).arrivals()).toEqual([70, 104, 138]);
  });

  it("for the port where the vessel lies puts off its departure, and never shortens its stay", () => {
    const network = given(arrived(44, B), delay(45, 20, { port: B }));
    expect(hourOf(network.call(B).etd)).toBe(70);
    expect(hourOf(network.when(delay(46, 0, { port: B })).call(B).etd)).toBe(54);
  });

  it("is forgotten as a cause once the vessel has caught up", () => {
    const network = given(delay(20, 4, { id: "fog" }));
    expect(network.vessel().causes).toEqual(["fog"]);
    expect(network.passTo(60).vessel().causes).toEqual([]);
  });

  it("follows the newest report for each call, in whatever order the reports come", () => {
    const reports = fc.array(fc.tuple(fc.constantFrom(B, C, D), fc.nat(100)), { minLength: 1, maxLength: 8 });
    const shuffled = reports.chain((list) =>
      fc.shuffledSubarray([...list.entries()], { minLength: list.length }),
    );
    fc.assert(
      fc.property(shuffled, (entries) => {
        const newest = new Map(entries.toSorted(([a], [b]) => a - b).map(([, report]) => report));
        let late = 0;
        const expected = [B, C, D].map((port, index) => {
          late = Math.max(late - 6, newest.get(port) ?? 0);
          return 40 * (index + 1) + late;
        });
        const delays = entries.map(([turn, [port, hours]]) => delay(11 + turn, hours, { port }));
        expect(given(...delays).arrivals()).toEqual(expected);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("a disruption", () => {
  it("that closes a port holds a vessel whose stay would run into it", () => {
    expect(given(disruption(20, B, 45, 60, { closed: true })).arrivals()).toEqual([60, 94, 128]);
    expect(given(disruption(20, B, 50, 60, { closed: true })).arrivals()).toEqual([40, 80, 120]);
  });

  it("is stepped over together with one that follows it", () => {
    const closures = [
      disruption(20, B, 65, 70, { closed: true }),
      disruption(20, B, 30, 60, { closed: true }),
    ];
    expect(given(...closures).arrivals()[0]).toBe(70);
  });

  it("is replaced by a newer version, but not by an older one", () => {
    const network = given(
      disruption(20, B, 30, 60, { closed: true }),
      disruption(22, B, 30, 44, { closed: true }),
    );
    expect(network.when(disruption(21, B, 30, 90, { closed: true })).arrivals()[0]).toBe(44);
  });

  it("that congests a port makes a vessel wait, but not past its end", () => {
    expect(given(disruption(20, B, 30, 100, { waitHours: 12 })).arrivals()[0]).toBe(52);
    expect(given(disruption(20, B, 30, 45, { waitHours: 12 })).arrivals()[0]).toBe(45);
  });

  it("that closes a canal holds only a vessel that reaches it meanwhile", () => {
    // One reaches the canal at hour 105, and has 240 nm to go from there at 20 kn.
    expect(given(suezClosed(20, 100, 130)).arrivals()).toEqual([40, 80, 142]);
    expect(given(suezClosed(20, 106, 130)).arrivals()).toEqual([40, 80, 120]);
  });
});

describe("a speed limit", () => {
  it("slows only the miles still ahead", () => {
    // At hour 25 there are 240 nm to go, which take 20 h at 12 kn. A whole leg takes 40 h.
    expect(given(limit(25, 12)).arrivals()).toEqual([45, 95, 145]);
  });

  it("does not hold on legs that begin after its end", () => {
    expect(given(limit(25, 12, { until: iso(30) })).arrivals()).toEqual([45, 80, 120]);
  });

  it("takes over from where the last one left the vessel", () => {
    // Ten hours at 12 kn leave 120 nm, which take 12 h at 10 kn.
    expect(given(limit(25, 12), limit(35, 10)).arrivals()[0]).toBe(47);
  });

  it("is not replaced by an older one", () => {
    expect(given(limit(25, 12), limit(24, 24)).arrivals()).toEqual([45, 95, 145]);
  });
});

describe("an actual time", () => {
  it("moves the calls that follow", () => {
    expect(given(arrived(49, B)).arrivals()).toEqual([49, 83, 120]);
    expect(given(arrived(40, B), departed(62, B)).arrivals()).toEqual([86, 120]);
  });

  it("outranks an older delay report that comes late", () => {
    expect(given(arrived(41, B), delay(20, 48)).arrivals()).toEqual([41, 80, 120]);
  });

  it("corrects a call that was taken to be over", () => {
    expect(given().passTo(55).when(arrived(60, B)).arrivals()).toEqual([94, 128]);
  });

  it("does not reopen earlier calls that nobody reported", () => {
    const network = given(arrived(81, C));
    expect(network.vessel().calls.map((call) => call.port)).toEqual([A, B, C, D]);
    expect(network.arrivals()).toEqual([81, 120]);
  });

  it("at a later port puts that call first", () => {
    const { calls } = given().passTo(20).when(arrived(45, C)).vessel();
    expect(calls.map((call) => call.port)).toEqual([A, C, B, D]);
  });

  it("shows that the vessel has left the port before", () => {
    const network = given(arrived(40, B), delay(41, 100, { port: B }), arrived(80, C));
    expect(network.arrivals()).toEqual([80, 120]);
  });
});
