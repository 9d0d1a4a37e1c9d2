import { comingCalls, groupBy, HOUR, isPastOrdering } from "@fairway/domain";
import type { PriceQuoted } from "@fairway/schemas";
import { sampleCarrier, simulate } from "@fairway/simulator";
import { expect, it } from "vitest";
import { PLANNERS, TestEngine } from "../support/engine.ts";

it("changes no ordered stem in a simulated month of noisy prices, and says nothing on quotes that move nothing", async () => {
  const engine = new TestEngine({ approval: { mode: "all" } }, [PLANNERS.bunker()]);
  const { state } = engine;
  const events = [...simulate(sampleCarrier(), { days: 30, seed: 7 })].filter(
    ({ type }) => !/^(Position|Booking)/.test(type),
  );
  const orders = new Map<string, string>();
  let replans = 0;

  for (const [time, batch] of groupBy(events, (event) => event.time)) {
    const heard = await engine.send(...batch);
    expect(heard.of("BunkerDecision", "superseded")).toEqual([]);
    expect(
      heard.of("AlertChanged").filter(({ kind }) => kind === "planner-failed" || kind === "price-doubted"),
    ).toEqual([]);
    replans += heard.of("BunkerDecision", "applied").length;

    for (const call of [...state.vessels.values()].flatMap(comingCalls)) {
      const order = JSON.stringify(
        call.stems.map(({ grade, tonnes, contract, usdPerTonne }) => [grade, tonnes, contract, usdPerTonne]),
      );
      if (orders.has(call.id)) expect(order, call.id).toBe(orders.get(call.id));
      else if (call.stems.length > 0 && call.eta - state.now < state.policy.bunker.orderLeadHours * HOUR)
        orders.set(call.id, order);
      expect(isPastOrdering(state, call) || !orders.has(call.id)).toBe(true);
    }

    // Each price again, within a percent of what the plan assumed.
    const quotes = batch.filter((event): event is PriceQuoted => event.type === "PriceQuoted");
    const jitter = quotes.map((quote, index) => ({
      ...quote,
      id: `${quote.id}-again`,
      time: time + HOUR / 4,
      usdPerTonne: state.ports.get(quote.port)!.assumedPrices.get(quote.grade)! * (index % 2 ? 1.01 : 0.99),
    }));
    expect((await engine.send(...jitter)).of("BunkerDecision")).toEqual([]);
  }
  expect(orders.size).toBeGreaterThan(20);
  expect(replans).toBeGreaterThan(5);
});
