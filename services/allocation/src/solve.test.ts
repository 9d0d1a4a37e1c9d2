import { readFileSync } from "node:fs";
import type { Limit } from "@fairway/solver";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkAllocation } from "./check.ts";
import { leasesNeeded } from "./leases.ts";
import { booking, port, relay, relayed, ride, voyage } from "./model.fixture.ts";
import {
  parseAllocationProblem,
  type AllocationProblem,
  type EmptyRide,
  type Ride,
  type Route,
} from "./model.ts";
import { solveAllocation } from "./solve.ts";

async function solveAndCheck(problem: AllocationProblem, limit: Limit = { work: 20 }) {
  const plan = await solveAllocation(problem, limit);
  const check = checkAllocation(problem, plan);
  expect(check.violations).toEqual([]);
  expect(plan.profitUsd).toBeCloseTo(check.profitUsd, 1);
  expect(plan.boundUsd).toBeGreaterThanOrEqual(plan.profitUsd);
  return plan;
}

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

const whole = (min: number, max: number) => fc.integer({ min, max });
const rarely = fc.constantFrom(undefined, undefined, undefined, true as const);

function problems(size: { voyages: number; calls: number; bookings: number; units: number }) {
  const codes = ["A", "B", "C"];
  const ffe = whole(0, size.units).map((units) => units / 2);
  const hour = (most: number) => whole(0, most).map((tenths) => tenths / 10);
  const list = <T>(item: fc.Arbitrary<T>, length: number) =>
    fc.array(item, { minLength: length, maxLength: length });
  const stockChanges = fc.array(
    fc.record({ hour: hour(20).map((h) => h + 0.2), ffe: fc.constantFrom(-1, 0.5) }),
    { maxLength: 2 },
  );
  const ports = fc.record({
    emptyFfe: ffe,
    leaseUsd: whole(0, 900),
    transshipUsd: whole(0, 90),
    stockChanges,
  });
  const stops = fc.record({
    step: whole(1, 2),
    atSea: hour(4),
    stay: hour(2),
    closed: rarely,
    reserved: rarely,
  });
  const bookings = fc.record({
    origin: whole(0, 2),
    step: whole(1, 2),
    ffe,
    readyHour: hour(6),
    dueHour: hour(40),
    revenueUsdPerFfe: whole(0, 2000),
    boxed: rarely,
  });
  const voyages = list(fc.tuple(ffe, list(stops, size.calls)), size.voyages);
  return fc
    .tuple(list(ports, 3), voyages, list(bookings, size.bookings), hour(2))
    .map(([portTerms, sailings, cargo, minConnectionHours]): AllocationProblem => ({
      minConnectionHours,
      turnHours: 0.1,
      unitFfe: 0.5,
      firstLeaseHour: 0.2,
      ports: portTerms.map((terms, index) => port(codes[index]!, terms)),
      voyages: sailings.map(([capacityFfe, visits], index) => {
        let [position, departHour] = [index, 0];
        const calls = visits.map(({ step, atSea, stay, closed, reserved }) => {
          const arriveHour = departHour + atSea;
          position += step;
          departHour = arriveHour + stay;
          return { port: codes[position % 3]!, arriveHour, departHour, closed, reservedFfe: reserved && 0.5 };
        });
        return { id: `V${index}`, capacityFfe: capacityFfe + 0.5, calls };
      }),
      bookings: cargo.map(({ origin, step, ...terms }, index) =>
        booking({ id: `X${index}`, from: codes[origin], to: codes[(origin + step) % 3], ...terms }),
      ),
    }));
}

/** Tries every set of half-FFE routes and empty rides that fits on the vessels. */
function bestProfitUsd(problem: AllocationProblem): number {
  const rides = problem.voyages.flatMap(({ id, calls }) =>
    calls.flatMap((_, leave) => calls.slice(0, leave).map((__, board) => ride(id, board, leave))),
  );
  const extend = (paths: Ride[][]) => paths.flatMap((path) => rides.map((next) => [...path, next]));
  const paths = [extend([[]]), extend(extend([[]])), extend(extend(extend([[]])))].flat();
  const actions = [
    ...problem.bookings.flatMap(({ id }) =>
      paths.map((path): Route => ({ booking: id, ffe: 0.5, rides: path })),
    ),
    ...rides.map((each): EmptyRide => ({ ...each, ffe: 0.5 })),
  ];
  const judge = (chosen: typeof actions) => {
    const routes = chosen.filter((action) => "rides" in action);
    const empties = chosen.filter((action) => "voyage" in action);
    const check = checkAllocation(problem, {
      routes,
      empties,
      leases: leasesNeeded(problem, routes, empties),
    });
    // A further action can make an early lease needless, but mends nothing else.
    const isHopeless = check.violations.some((violation) => !violation.startsWith("lease"));
    return { isHopeless, profitUsd: check.violations.length === 0 ? check.profitUsd : -Infinity };
  };
  const search = (chosen: typeof actions, options: typeof actions): number => {
    const open = options.filter((action) => !judge([...chosen, action]).isHopeless);
    const extended = open.map((action, index) => search([...chosen, action], open.slice(index)));
    return Math.max(judge(chosen).profitUsd, ...extended);
  };
  return search([], actions);
}

describe("the allocation solver on random problems", () => {
  it("finds the profit that enumeration finds", async () => {
    const property = fc.asyncProperty(
      problems({ voyages: 2, calls: 3, bookings: 3, units: 1 }),
      async (problem) => {
        expect((await solveAndCheck(problem)).profitUsd).toBeCloseTo(bestProfitUsd(problem), 1);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("gives a checked plan and a true bound under any limit", async () => {
    const limits = fc.constantFrom({ seconds: 0 }, { work: 0 }, { work: 0.005 });
    const larger = problems({ voyages: 5, calls: 7, bookings: 15, units: 7 });
    const property = fc.asyncProperty(larger, limits, async (problem, limit) => {
      const best = await solveAndCheck(problem);
      expect((await solveAndCheck(problem, limit)).boundUsd).toBeGreaterThanOrEqual(best.profitUsd);
    });
    await fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

describe.runIf(hasDatasets("the allocation reference cases"))(
  "the allocation solver on the reference cases",
  () => {
    const read = (name: string) =>
      JSON.parse(readFileSync(dataset("cases", "allocation", `${name}.json`), "utf8"));

    it.each(["baltic-6w", "waf-6w", "mediterranean-2w"])(
      "comes within 0.05% of the bound of %s",
      async (name) => {
        const { boundUsd } = read("expected")[name];
        const plan = await solveAndCheck(parseAllocationProblem(read(name)));
        expect(plan.boundUsd).toBeCloseTo(boundUsd, 1);
        expect(boundUsd - plan.profitUsd).toBeLessThanOrEqual(0.0005 * Math.abs(boundUsd));
      },
    );
  },
);
