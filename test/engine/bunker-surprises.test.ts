// bunker.fixture.ts has the figures that these cases are worked out from.
import { arrivalTonnes, vesselOf } from "@fairway/domain";
import { describe, expect, it } from "vitest";
import { input, iso, vesselDefined } from "../support/small-network.ts";
import {
  alerts,
  applied,
  contract,
  definePort,
  plan,
  quote,
  reading,
  stemsOf,
  tank,
} from "./bunker.fixture.ts";
import { HERON, HULL, openAlerts, port } from "./heron.fixture.ts";

const hullWith = (capacityTonnes: number) =>
  vesselDefined(-99, HERON, "Heron", { ...HULL, tanks: [tank("VLSFO", capacityTonnes)] });
const asked = (hour: number) => input("PlanAsked", hour, { planner: "bunker" });

describe("a wild first quote", () => {
  it("is doubted once two other ports agree against it", async () => {
    const { engine, decision } = await plan([quote("B", 150), quote("A", 500), quote("C", 450)]);
    expect(stemsOf(decision)).toEqual(["B 60 VLSFO", "C 330 VLSFO"]);
    expect(engine.state.alerts.all()).toMatchObject([{ kind: "price-doubted", port: port("B") }]);
  });

  it("gives way to its port's correction, if another port agrees", async () => {
    const { engine } = await plan([quote("B", 150), quote("C", 450)]);
    expect(applied(await engine.send(quote("B", 550, 1)))).toEqual([["B 60 VLSFO", "C 330 VLSFO"]]);
    expect(openAlerts(engine)).toEqual([]);
  });

  it("is not assumed of prices that two ports have agreed on", async () => {
    const { engine } = await plan([quote("B", 450), quote("C", 550)]);
    const heard = await engine.send(quote("A", 200, 1), quote("C", 200, 1), quote("D", 200, 1));
    expect(applied(heard)).toEqual([]);
    expect(alerts(heard, "price-doubted")).toHaveLength(3);
  });
});

describe("a quote leads to a new plan", () => {
  it("if it confirms a stale price that was planned on with a premium", async () => {
    const { engine } = await plan([quote("B", 400, -30), quote("C", 500)], { prices: { staleHours: 24 } });
    expect(applied(await engine.send(quote("B", 400, 1)))).toEqual([["B 390 VLSFO"]]);
  });

  it("if it undercuts what a stem has come to cost since it was planned", async () => {
    const { engine } = await plan([quote("B", 450), quote("C", 550)]);
    expect(applied(await engine.send(quote("B", 540, 1)))).toEqual([]);
    expect(applied(await engine.send(quote("C", 460, 2)))).toEqual([["B 60 VLSFO", "C 330 VLSFO"]]);
  });

  it("if it is the market's first, though no vessel calls there", async () => {
    const { engine } = await plan([definePort("E")]);
    expect(applied(await engine.send(quote("E", 500, 1)))).toHaveLength(1);
    expect(openAlerts(engine)).toEqual([]);
  });
});

describe("a tank", () => {
  it("takes only what fits of an ordered stem, and later stems are planned on that", async () => {
    // She is to take 265 t at B, and turns out to have 100 t more on board.
    const { engine } = await plan([hullWith(500), quote("B", 450), quote("C", 550)]);
    const heard = await engine.send(
      reading(365, 60),
      quote("C", 400, 60),
      contract({ ports: [port("C")], usdPerTonne: 300, minTonnes: 900, shortfallUsdPerTonne: 500 }),
    );
    expect(alerts(heard, "planner-failed")).toEqual([]);
    const decision = heard.of("BunkerDecision", "applied").at(-1)!;
    expect(stemsOf(decision)).toEqual(["B 265 VLSFO", "C 180 VLSFO"]);
    expect(decision.vessels[0]!.levels.map(({ tonnes }) => tonnes.VLSFO)).toEqual([320, 320, 320]);
  });

  it.each([
    ["before", 220],
    ["after", 280],
  ])("that is read at the berth %s bunkering holds its stem once", async (_, tonnes) => {
    const { engine } = await plan([quote("B", 550), quote("C", 450)]);
    await engine.send(reading(tonnes, 90));
    const levels = arrivalTonnes(vesselOf(engine.state, HERON), "VLSFO");
    expect([...levels.values()].slice(2).map(Math.round)).toEqual([100, 250]);
  });
});

describe("a delay", () => {
  it("that takes a call out of its contract's period moves the stem", async () => {
    const terms = { ports: [port("C")], until: iso(185), usdPerTonne: 400, minTonnes: 0 };
    const { engine } = await plan([quote("B", 450), quote("C", 550), contract(terms)]);
    const late = input("DelayReported", 1, { vessel: HERON, port: port("C"), hours: 10 });
    const [decision] = (await engine.send(late)).of("BunkerDecision", "applied");
    expect(decision!.vessels[0]!.stems).toMatchObject([{ port: port("B"), contract: null }]);
  });

  it("that saves fuel cuts a stem that would no longer fit", async () => {
    const { engine } = await plan([hullWith(500), quote("B", 450), quote("C", 550)]);
    const [decision] = (await engine.send(input("SpeedLimited", 1, { vessel: HERON, maxKnots: 12 }))).of(
      "BunkerDecision",
      "applied",
    );
    const { stems, levels } = decision!.vessels[0]!;
    expect(stems[0]!.tonnes).toBeLessThan(265);
    expect(levels[0]!.tonnes.VLSFO! + stems[0]!.tonnes).toBeLessThan(502);
  });
});

describe("a reserve at risk", () => {
  const prices = [quote("B", 450), quote("C", 550)];
  const held = { approval: { mode: "none" } };

  it("is planned for until the order is due, though that leaves a person less time", async () => {
    // The order for B is due at hour 56.
    const { engine } = await plan(prices, held);
    const proposal = (await engine.send(quote("C", 500, 52))).of("BunkerDecision", "proposed").at(-1)!;
    expect(stemsOf(proposal)).toEqual(["B 390 VLSFO"]);
    const approval = input("DecisionApproved", 55, { decision: proposal.decision });
    expect(applied(await engine.send(approval))).toEqual([["B 390 VLSFO"]]);
    expect(openAlerts(engine)).toEqual([]);
  });

  it("is not called unavoidable where a proposal that waits would keep it", async () => {
    const { engine } = await plan([hullWith(400), definePort("C", { grades: [] }), ...prices], held);
    const [alert] = engine.state.alerts.all();
    expect(alert).toMatchObject({ port: port("C"), severity: "urgent" });
    expect(alert!.summary).not.toContain("no purchase can prevent it");
  });

  it("is no worse for a new plan that repeats the proposal", async () => {
    const { engine } = await plan(prices, held);
    expect((await engine.send(asked(1))).events).toEqual([]);
  });

  it("stays an alert after a rejection, which is not answered with the same plan", async () => {
    const { engine, decision } = await plan(prices, held);
    const heard = await engine.send(
      input("DecisionRejected", 1, { decision: decision.decision }),
      quote("B", 452, 2),
    );
    expect(heard.events).toMatchObject([{ status: "rejected" }]);
    expect(openAlerts(engine)).toEqual(["fuel-below-reserve"]);
  });
});

it("withdraws a proposal to give up a stem once that stem is cheap again", async () => {
  const given = [quote("B", 450), quote("C", 550), reading(480)];
  const { engine, decision } = await plan(given, { approval: { mode: "none" } });
  await engine.send(input("DecisionApproved", 0, { decision: decision.decision }));
  const rise = await engine.send(quote("B", 650, 1));
  expect(rise.of("BunkerDecision", "proposed").map(stemsOf)).toEqual([["C 310 VLSFO"]]);

  const renewal = await engine.send(quote("B", 650, 14));
  expect(renewal.events).toMatchObject([{ status: "expired" }, { status: "proposed" }]);
  expect((await engine.send(quote("B", 450, 15))).events).toMatchObject([{ status: "superseded" }]);
});
