import { comingCalls, groupBy, isIntact, LegLoads, standingClaims, stockAhead, sumOf } from "@fairway/domain";
import { sampleCarrier, simulate } from "@fairway/simulator";
import { expect, it } from "vitest";
import { PLANNERS, TestEngine } from "../support/engine.ts";

it("conserves boxes and overloads no leg over a simulated quarter with disruptions", async () => {
  const policy = {
    approval: { mode: "all" },
    allocation: { replanFfe: 5000, replanHours: 72, forecastWeeks: 2, horizonDays: 56 },
  };
  const engine = new TestEngine(policy, [PLANNERS.recovery(), PLANNERS.allocation()]);
  const { state } = engine;
  // Without positions and actual times, the vessels keep to their recovered schedules.
  const events = [...simulate(sampleCarrier(), { days: 91, seed: 3 })].filter(
    ({ type }) => !/^(Position|Price|LeasePrice|VesselArrived|VesselDeparted)/.test(type),
  );
  const openingFfe = sumOf(events, (event) => (event.type === "EmptiesReported" ? event.ffe : 0));
  const leased = new Map<string, number>();
  const seen = { carriedFfe: 0, movedFfe: 0, recoveries: 0 };

  for (const batch of groupBy(events, (event) => event.time).values()) {
    const heard = await engine.send(...batch);
    expect(heard.of("AlertChanged").filter(({ kind }) => kind === "planner-failed")).toEqual([]);
    for (const { leases, moves } of heard.of("RepositioningDecision", "applied")) {
      for (const { port, at, ffe } of leases) leased.set(`${port} ${at}`, ffe);
      seen.movedFfe += sumOf(moves, ({ ffe }) => ffe);
    }
    seen.carriedFfe += sumOf(
      heard
        .of("RoutingDecision", "applied")
        .flatMap(({ bookings }) => bookings)
        .flatMap(({ routes }) => routes),
      ({ ffe }) => ffe,
    );
    seen.recoveries += heard.of("RecoveryDecision", "applied").length;

    // Every box ends in some port's stock, unless it holds cargo that has no way on.
    const inPortsFfe = sumOf(
      [...state.ports.values()].flatMap(({ stocks }) => stocks),
      (stock) => stockAhead(stock, Infinity)[0]!.ffe,
    );
    const strandedFfe = sumOf(state.bookings.values(), (booking) =>
      sumOf(booking.routes, (route) => (isIntact(state, booking, route) ? 0 : route.ffe)),
    );
    expect(inPortsFfe + strandedFfe).toBe(openingFfe + sumOf(leased.values(), (ffe) => ffe));

    const loads = new LegLoads(standingClaims(state));
    const overloaded = [...state.vessels.values()]
      .flatMap(comingCalls)
      .filter((call) => loads.leaving(call) > call.vessel.spec.capacityFfe);
    expect(overloaded.map(({ id }) => id)).toEqual([]);
  }
  expect(Math.min(seen.carriedFfe / 10_000, seen.movedFfe / 1000, seen.recoveries / 5)).toBeGreaterThan(1);
});
