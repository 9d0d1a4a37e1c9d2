import { describe, expect, it } from "vitest";
import { checkAllocation } from "./check.ts";
import { relay, relayed, ride } from "./model.fixture.ts";
import type { AllocationActions, AllocationProblem, Ride } from "./model.ts";

const check = (problem: AllocationProblem, changes: Partial<AllocationActions> = {}) =>
  checkAllocation(problem, { routes: [relayed(6)], empties: [], leases: [], ...changes });
const riding = (...rides: Ride[]) => ({ routes: [{ ...relayed(6), rides }] });
const leasing = (port: string, hour: number, ffe: number) => ({ leases: [{ port, hour, ffe }] });

describe("the allocation checker", () => {
  it("prices every part of a plan", () => {
    const plan = { routes: [relayed(4)], empties: [{ ...ride("main"), ffe: 3 }], ...leasing("A", 10, 1) };
    expect(check(relay(), plan)).toEqual({
      profitUsd: 2180,
      parts: {
        revenueUsd: 4000,
        liftsUsd: 800,
        transshipUsd: 200,
        rejectUsd: 400,
        emptiesUsd: 120,
        leasesUsd: 300,
        storageUsd: 0,
        safetyUsd: 0,
        cancelUsd: 0,
      },
      violations: [],
    });
  });

  it("prices storage, safety stock and cancelled orders up to the horizon", () => {
    const orderedEmpties = [{ ...ride("main"), ffe: 3 }];
    const problem = {
      ...relay(),
      horizonHour: 58,
      belowSafetyUsdPerFfeDay: 7,
      orderedEmpties,
      cancelUsdPerFfe: 11,
    };
    problem.ports[0] = { ...problem.ports[0]!, storageUsdPerFfeDay: 12, safetyFfe: 4 };
    // A holds six boxes for ten hours, and one for the two days that are left.
    const { parts } = check(problem, { routes: [relayed(4)], empties: [{ ...ride("main"), ffe: 1 }] });
    expect(parts).toMatchObject({ storageUsd: 30 + 24, safetyUsd: 3 * 2 * 7, cancelUsd: 2 * 11 });
  });

  it("names each broken cargo limit", () => {
    const problem = relay((p) => {
      Object.assign(p.bookings[0]!, { maxTransitHours: 189, maxTransships: 0, reefer: true });
      for (const port of p.ports) port.reefers = { emptyFfe: 5, leaseUsd: 0 };
      p.ports[1]!.cabotage = p.ports[2]!.cabotage = "R";
      p.voyages[0]!.plugsFfe = 2;
    });
    expect(check(problem).violations).toEqual([
      "booking X: is in transit for 190 hours, above its limit of 189",
      "booking X: has 2 rides, but may have 1",
      "booking X: feeder lacks the flag for cabotage in R",
      "voyage main call 0 (A): leaves with 6 FFE of laden reefers on plugs for 2",
      "port A: lacks 1 empty reefer FFE at hour 10",
    ]);
  });

  it("gets no box back from forecast cargo", () => {
    const problem = relay((p) => (p.ports[2]!.stockChanges = [{ hour: 300, ffe: -6 }]));
    expect(check(problem).violations).toEqual([]);
    problem.bookings[0]!.forecast = true;
    expect(check(problem).violations).toEqual(["port C: lacks 6 empty FFE at hour 300"]);
  });

  it("lets boxed cargo leave a port without empties, and returns its boxes", () => {
    const problem = relay((p) => {
      p.ports[0]!.emptyFfe = 0;
      p.ports[2]!.stockChanges = [{ hour: 248, ffe: -6 }];
      p.bookings[0]!.boxed = true;
    });
    expect(check(problem).violations).toEqual([]);
  });

  it("yields repositioned empties only after the connection time", () => {
    const plan = {
      routes: [],
      empties: [
        { ...ride("main"), ffe: 2 },
        { ...ride("feeder"), ffe: 2 },
      ],
    };
    expect(check(relay(), plan).violations).toEqual([]);
    expect(check({ ...relay(), minConnectionHours: 25 }, plan).violations).toEqual([
      "port B: lacks 2 empty FFE at hour 124",
    ]);
  });

  it.each<[string, (problem: AllocationProblem) => unknown]>([
    [
      "booking X: main leaves A at hour 10, before the cargo is ready at hour 11",
      (p) => (p.bookings[0]!.readyHour = 11),
    ],
    [
      "booking X: feeder leaves B at hour 124, before the cargo is ready at hour 125",
      (p) => (p.minConnectionHours = 25),
    ],
    ["booking X: reaches C at hour 200, but is due at hour 199", (p) => (p.bookings[0]!.dueHour = 199)],
    ["booking X: carries 6 FFE of 5 booked", (p) => (p.bookings[0]!.ffe = 5)],
    ["booking X: call 0 of feeder (B) is closed", (p) => (p.voyages[1]!.calls[0]!.closed = true)],
    ["booking X: unknown booking", (p) => (p.bookings = [])],
    ["booking X: unknown voyage feeder", (p) => p.voyages.pop()],
    [
      "voyage main call 0 (A): leaves with 6 FFE in room for 5",
      (p) => (p.voyages[0]!.calls[0]!.reservedFfe = 5),
    ],
    ["port A: lacks 1 empty FFE at hour 10", (p) => (p.ports[0]!.emptyFfe = 5)],
    ["port C: lacks 1 empty FFE at hour 247", (p) => (p.ports[2]!.stockChanges = [{ hour: 247, ffe: -1 }])],
  ])("reports after a change of the problem that %s", (violation, change) => {
    expect(check(relay(change)).violations).toEqual([violation]);
  });

  it.each<[string, Partial<AllocationActions>]>([
    ["booking X: boards feeder at B but is at A", riding(ride("feeder"))],
    ["booking X: ends at B, not C", riding(ride("main"))],
    ["booking X: a route has no rides", riding()],
    ["booking X: main has no ride from call 1 to call 1", riding(ride("main", 1, 1))],
    [
      "empties on main: main has no ride from call 0 to call 2",
      { empties: [{ ...ride("main", 0, 2), ffe: 1 }] },
    ],
    ["booking X: 1.5 FFE is not a count of units of 1", { routes: [relayed(1.5)] }],
    ["booking X: NaN FFE is not a count of units of 1", { routes: [relayed(NaN)] }],
    ["lease at A: -1 FFE is not a count of units of 1", leasing("A", 5, -1)],
    ["lease at Z: unknown port", leasing("Z", 5, 1)],
    ["lease at A: hour 4 is before leasing opens at hour 5", leasing("A", 4, 1)],
    [
      "voyage main call 0 (A): leaves with 11 FFE in room for 10",
      { empties: [{ ...ride("main"), ffe: 5 }], ...leasing("A", 10, 5) },
    ],
  ])("reports of a bad plan that %s", (violation, plan) => {
    const { violations, profitUsd } = check({ ...relay(), firstLeaseHour: 5 }, plan);
    expect(violations).toEqual([violation]);
    expect(profitUsd).not.toBeNaN();
  });
});
