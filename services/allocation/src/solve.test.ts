import { readFileSync } from "node:fs";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import { describe, expect, it } from "vitest";
import { booking, port, relay, relayed, ride, voyage } from "./model.fixture.ts";
import { type AllocationProblem, parseAllocationProblem } from "./model.ts";
import { solveAndCheck } from "./solve.fixture.ts";

describe("the allocation solver", () => {
  it("carries a booking over a connection with no hour to spare", async () => {
    const profitUsd = 6 * (1000 - 2 * 100 - 50);
    const plan = await solveAndCheck(relay());
    expect(plan).toMatchObject({
      profitUsd,
      boundUsd: profitUsd,
      routes: [relayed(6)],
      empties: [],
      leases: [],
    });
  });

  it.each<[string, (problem: AllocationProblem) => unknown]>([
    ["is ready too late", (p) => (p.bookings[0]!.readyHour = 10.5)],
    ["misses its connection", (p) => (p.minConnectionHours = 24.5)],
    ["would be overdue", (p) => (p.bookings[0]!.dueHour = 199.5)],
    ["meets a closed call", (p) => (p.voyages[1]!.calls[0]!.closed = true)],
    ["costs more to carry than to reject", (p) => (p.bookings[0]!.revenueUsdPerFfe = 49)],
  ])("rejects a booking that %s", async (_, change) => {
    expect(await solveAndCheck(relay(change))).toMatchObject({
      profitUsd: -1200,
      boundUsd: -1200,
      routes: [],
    });
  });

  it("fills the room that is left, in half units", async () => {
    const problem = { ...relay((p) => (p.voyages[1]!.calls[0]!.reservedFfe = 7.5)), unitFfe: 0.5 };
    expect((await solveAndCheck(problem)).routes).toEqual([relayed(2.5)]);
  });

  it("repositions the empties that it can, and leases the rest just in time", async () => {
    const problem = relay((p) => (p.bookings = [booking({ from: "B", readyHour: 124, ffe: 8 })]));
    expect(await solveAndCheck(problem)).toMatchObject({
      profitUsd: 8 * 800 - 6 * 40 - 2 * 300,
      empties: [{ ...ride("main"), ffe: 6 }],
      leases: [{ port: "B", hour: 124, ffe: 2 }],
    });
  });

  it("carries only what has a box before leasing opens", async () => {
    const problem = { ...relay((p) => (p.ports[0]!.emptyFfe = 2)), firstLeaseHour: 11 };
    expect((await solveAndCheck(problem)).routes).toEqual([relayed(2)]);
    problem.bookings[0]!.boxed = true;
    expect((await solveAndCheck(problem)).routes).toEqual([relayed(6)]);
  });

  it("finds a whole plan where the LP carries halves", async () => {
    // Each pair of these bookings shares one of the three legs with room for one box.
    const narrow = [
      voyage("p", 1, ["A", 0], ["B", 50]),
      voyage("q", 1, ["B", 100], ["C", 150]),
      voyage("r", 1, ["C", 200], ["D", 250]),
    ];
    const terms = { ffe: 1, rejectUsdPerFfe: 0, boxed: true as const };
    const plan = await solveAndCheck({
      ...relay(),
      ports: ["A", "B", "C", "D"].map((code) => port(code, { liftUsd: 0, transshipUsd: 0 })),
      voyages: [...narrow, voyage("slow", 9, ["B", 70], ["C", 180])],
      bookings: [
        booking({ ...terms, id: "pq", from: "A", to: "C", dueHour: 150 }),
        booking({ ...terms, id: "qr", from: "B", to: "D", readyHour: 100, dueHour: 250 }),
        booking({ ...terms, id: "pr", from: "A", to: "D", dueHour: 250 }),
      ],
    });
    expect(plan).toMatchObject({ profitUsd: 1000, boundUsd: 1500 });
  });
});

describe("the allocation solver's options", () => {
  const reefers = (p: AllocationProblem): void => {
    for (const each of p.ports) each.reefers = { emptyFfe: 1, leaseUsd: 500 };
    p.bookings[0]!.reefer = true;
  };

  it.each<[string, number, (problem: AllocationProblem) => unknown]>([
    [
      "a transit time that it just keeps",
      6,
      (p) => Object.assign(p.bookings[0]!, { readyHour: 0, maxTransitHours: 190 }),
    ],
    ["a transit time that it just misses", 0, (p) => (p.bookings[0]!.maxTransitHours = 189.5)],
    ["no transshipment", 0, (p) => (p.bookings[0]!.maxTransships = 0)],
    ["cabotage on one ride", 0, (p) => (p.ports[1]!.cabotage = p.ports[2]!.cabotage = "R")],
    [
      "cabotage and the flag for it",
      6,
      (p) => (p.ports[1]!.cabotage = p.ports[2]!.cabotage = p.voyages[1]!.flag = "R"),
    ],
    [
      "cabotage between its ends",
      0,
      (p) => (p.ports[0]!.cabotage = p.ports[2]!.cabotage = p.voyages[1]!.flag = "R"),
    ],
  ])("carries a booking under %s: %i FFE", async (_, ffe, change) => {
    expect((await solveAndCheck(relay(change))).routes).toEqual(ffe > 0 ? [relayed(ffe)] : []);
  });

  it("fills the free plugs with reefers from their own stock, and prices a plug", async () => {
    const problem = relay(reefers);
    problem.voyages[0]!.plugsFfe = 5;
    problem.voyages[0]!.calls[0]!.reservedPlugsFfe = 1;
    const { routes, leases, marginal } = await solveAndCheck(problem);
    expect(routes).toEqual([relayed(4)]);
    expect(leases).toEqual([{ port: "A", hour: 10, ffe: 3, reefer: true }]);
    expect(marginal.legs).toEqual([
      { voyage: "main", call: 0, usdPerFfe: 0, plugUsdPerFfe: 750 + 200 - 500 },
    ]);
    expect(marginal.boxes.filter(({ port, reefer }) => port === "A" && reefer)[0]).toMatchObject({
      usdPerFfe: 500,
    });
  });

  it("leases up to the safety level where lacking a box costs more than leasing and storing it", async () => {
    const problem = { ...relay(), bookings: [], voyages: [], horizonHour: 240, belowSafetyUsdPerFfeDay: 33 };
    problem.ports = [
      port("A", { safetyFfe: 4, storageUsdPerFfeDay: 2 }),
      port("B", { safetyFfe: 4, storageUsdPerFfeDay: 4 }),
    ];
    expect(await solveAndCheck(problem)).toMatchObject({
      profitUsd: -4 * (300 + 10 * 2) - 4 * 10 * 33,
      leases: [{ port: "A", hour: 0, ffe: 4 }],
    });
  });

  it.each([
    [41, 3],
    [39, 0],
  ])("weighs cancelling at %i USD against lifts of 40, and moves %i FFE", async (cancelUsdPerFfe, ffe) => {
    const orderedEmpties = [{ ...ride("main"), ffe: 3 }];
    const { empties } = await solveAndCheck({ ...relay(), bookings: [], orderedEmpties, cancelUsdPerFfe });
    expect(empties).toEqual(ffe > 0 ? orderedEmpties : []);
  });
});

describe.runIf(hasDatasets("the allocation reference cases"))(
  "the allocation solver on the reference cases",
  () => {
    const read = (name: string) =>
      JSON.parse(readFileSync(dataset("cases", "allocation", `${name}.json`), "utf8"));

    it("gives the same plan each time that its work runs out", async () => {
      const problem = parseAllocationProblem(read("waf-6w"));
      const plan = await solveAndCheck(problem, { work: 0.06 });
      expect(plan.routes.length).toBeGreaterThan(0);
      expect(plan.profitUsd).toBeLessThan(read("expected")["waf-6w"].boundUsd);
      expect(await solveAndCheck(problem, { work: 0.06 })).toEqual(plan);
    });

    it.each(["baltic-6w", "waf-6w", "mediterranean-2w", "pacific-1w"])(
      "nears the bound of %s to a ten-thousandth of the revenue",
      async (name) => {
        const { boundUsd } = read("expected")[name];
        const problem = parseAllocationProblem(read(name));
        const revenueUsd = problem.bookings.reduce((usd, each) => usd + each.ffe * each.revenueUsdPerFfe, 0);
        const plan = await solveAndCheck(problem);
        expect(plan.boundUsd).toBeCloseTo(boundUsd, 1);
        expect(boundUsd - plan.profitUsd).toBeLessThanOrEqual(1e-4 * revenueUsd);
      },
    );
  },
);
