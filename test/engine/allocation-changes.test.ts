/* Bookings and networks that change after their answer, and answers that wait for a person. */
import { stockAhead, stockOf } from "@fairway/domain";
import type { Input } from "@fairway/schemas";
import { describe, expect, it } from "vitest";
import { type Heard, PLANNERS, TestEngine } from "../support/engine.ts";
import {
  A,
  at,
  B,
  booking,
  C,
  callId,
  delay,
  E,
  empties,
  input,
  iso,
  ONE,
  REFERENCE,
  TWO,
  vesselDefined,
  voyage,
} from "../support/small-network.ts";

const NOW = -40;
const place = (id: string, fields = {}) => booking(NOW + 1, { booking: id, ...fields });
const amend = (id: string, fields: object, hour = NOW + 2) =>
  input("BookingAmended", hour, { booking: id, ...fields });
const definePort = (port: string, fields: object) =>
  input("PortDefined", NOW, { port, name: port, lat: 0, lon: 0, ...fields });
const answers = (heard: Heard, status = "applied") =>
  heard.of("RoutingDecision", status).flatMap(({ bookings }) => bookings);
const rule = (type: "DecisionApproved" | "DecisionRejected", proposal: Heard) =>
  input(type, NOW + 2, { decision: proposal.of("RoutingDecision", "proposed").at(-1)!.decision });

const secondVoyage = (vessel: string, from: string, to: string, hour: number) =>
  voyage(
    -48,
    vessel,
    [
      [from, hour, hour + 10],
      [to, hour + 40, hour + 50],
    ],
    "2",
  );

async function planned(given: Input[] = [], mode = "all") {
  const engine = new TestEngine({ approval: { mode }, allocation: { rejectUsdPerFfe: 0 } }, [
    PLANNERS.recovery(),
    PLANNERS.allocation(),
  ]);
  const opening = await engine.send(...REFERENCE, empties(NOW, A, 500), ...given);
  expect(opening.of("InputRefused")).toEqual([]);
  return engine;
}

describe("an amendment", () => {
  it("that makes the cargo miss its vessel is answered at once with a later one", async () => {
    const engine = await planned([secondVoyage(ONE, A, B, 300)]);
    await engine.send(place("b1", { to: B }));
    expect(answers(await engine.send(amend("b1", { readyAt: iso(50) })))).toMatchObject([
      { routes: [{ ffe: 20, rides: [{ load: callId(ONE, A, "2") }] }] },
    ]);
  });

  it("that allows more time keeps the route, though the vessel is later still", async () => {
    const engine = new TestEngine({ approval: { mode: "all" } }, [PLANNERS.allocation()]);
    await engine.send(...REFERENCE, empties(NOW, A, 500));
    await engine.send(place("b1", { to: B, dueAt: iso(41) }));
    await engine.send(delay(NOW + 2, 100));
    expect(engine.state.calls.get(callId(ONE, B))!.eta).toBeGreaterThan(at(42));
    expect(answers(await engine.send(amend("b1", { dueAt: iso(42) }, NOW + 3)))).toMatchObject([
      { routes: [{ ffe: 20 }], refusedFfe: 0 },
    ]);
  });
});

describe("answers that wait for a person", () => {
  it("do not overload a leg when one of them adds to a confirmed route", async () => {
    const engine = await planned([], "none");
    await engine.send(rule("DecisionApproved", await engine.send(place("b1"))));
    const more = await engine.send(amend("b1", { ffe: 40 }));
    const other = await engine.send(place("b2", { ffe: 80 }));
    await engine.send(rule("DecisionApproved", other));

    const heard = await engine.send(rule("DecisionApproved", more));
    expect(answers(heard)).toEqual([]);
    expect(answers(heard, "proposed")).toMatchObject([{ booking: "b1", refusedFfe: 20, refusal: "no-room" }]);
  });

  it("do not overwrite each other's leases", async () => {
    const engine = await planned([empties(NOW, A, 0)], "none");
    const first = await engine.send(place("b1", { revenueUsdPerFfe: 3000 }));
    await engine.send(place("b2", { revenueUsdPerFfe: 3000, ffe: 5 }));
    const heard = await engine.send(rule("DecisionApproved", first));

    expect(answers(heard, "superseded")).toMatchObject([{ booking: "b2" }]);
    expect(heard.of("RepositioningDecision", "proposed").at(-1)!.leases).toMatchObject([{ ffe: 25 }]);
  });

  it("are all given again when one booking among them changes", async () => {
    const engine = await planned([], "none");
    await engine.send(place("b1"), place("b2"));
    const together = await engine.send(input("PlanAsked", NOW + 1, { planner: "allocation" }));
    expect(answers(together, "proposed")).toHaveLength(2);
    expect(answers(await engine.send(amend("b2", { ffe: 10 })), "proposed")).toMatchObject([
      { booking: "b1" },
      { booking: "b2" },
    ]);
  });
});

describe("a changed network", () => {
  it("reaches the next first answer when a port takes up cabotage", async () => {
    const engine = await planned();
    await engine.send(definePort(A, { cabotage: true }), definePort(C, { cabotage: true }));
    expect(answers(await engine.send(place("b1")))).toMatchObject([{ refusal: "no-sailing" }]);
  });

  it("reaches the next first answer when a vessel loses room", async () => {
    const engine = await planned();
    await engine.send(vesselDefined(NOW, ONE, "One", { capacityFfe: 15 }));
    expect(answers(await engine.send(place("b1")))).toMatchObject([{ refusedFfe: 5, refusal: "no-room" }]);
  });

  it("does not drop a booking that fills its first vessel and loses its second", async () => {
    const engine = await planned([secondVoyage(TWO, C, E, 280)]);
    await engine.send(place("b1", { ffe: 100 }));
    await engine.send(
      voyage(NOW + 2, TWO, [
        [C, 10, 20],
        [E, 50, 60],
      ]),
    );
    expect(engine.state.bookings.get("b1")!.routes).toMatchObject([
      { ffe: 100, rides: [{}, { load: { id: callId(TWO, C, "2") } }] },
    ]);
  });

  it("leaves cargo on a first ride that is past its cut-off, unless it would be stranded", async () => {
    const routesAfterBreak = async (given: Input[]) => {
      const engine = await planned(given);
      await engine.send(place("b1"), empties(-5, B, 0));
      const early = voyage(-5, TWO, [
        [C, 10, 20],
        [E, 50, 60],
      ]);
      return answers(await engine.send(early)).at(-1)!.routes;
    };
    expect(await routesAfterBreak([secondVoyage(TWO, C, E, 280)])).toMatchObject([
      { ffe: 20, rides: [{ load: callId(ONE, A) }, { load: callId(TWO, C, "2") }] },
    ]);
    expect(await routesAfterBreak([])).toEqual([]);
  });
});

it("raises an alert for a vessel made smaller than its cargo, until that fits again", async () => {
  const engine = await planned();
  await engine.send(place("b1", { ffe: 80 }));
  const smaller = await engine.send(vesselDefined(NOW + 2, ONE, "One", { capacityFfe: 50 }));
  expect(smaller.of("AlertChanged")).toMatchObject([
    { kind: "vessel-overloaded", status: "raised", ffe: 30 },
  ]);
  expect((await engine.send(amend("b1", { ffe: 50 }, NOW + 3))).of("AlertChanged")).toMatchObject([
    { status: "cleared" },
  ]);
});

it("takes the boxes for cargo that is added after the first were taken and counted", async () => {
  const engine = await planned();
  await engine.send(
    place("b1", { readyAt: iso(NOW + 2) }),
    empties(NOW + 3, A, 100),
    amend("b1", { ffe: 60 }, NOW + 4),
  );
  expect(stockAhead(stockOf(engine.state, A, false), engine.state.now).at(-1)!.ffe).toBe(60);
});

it("gives up a route that a booking's new limit rules out", async () => {
  const engine = await planned();
  await engine.send(place("b1"));
  expect(answers(await engine.send(place("b1", { maxTransships: 0 })))).toMatchObject([
    { routes: [], refusal: "no-sailing" },
  ]);
});

it("does not bring a rejected answer back with the next booking's", async () => {
  const engine = await planned([], "none");
  await engine.send(rule("DecisionRejected", await engine.send(place("b1"))));
  expect(answers(await engine.send(place("b2")), "proposed")).toMatchObject([{ booking: "b2" }]);
});

it("keeps coastal cargo under its country's flag when it is sent on from a port abroad", async () => {
  const coastal = [A, E].map((port) => definePort(port, { cabotage: true }));
  const flagged = [ONE, TWO].map((vessel) => vesselDefined(NOW, vessel, vessel, { flag: "XX" }));
  const foreign = [vesselDefined(NOW, "9000003", "Three"), secondVoyage("9000003", C, E, 125)];
  const engine = await planned([...coastal, ...flagged, ...foreign, secondVoyage(TWO, C, E, 200)]);
  await engine.send(place("b1", { dueAt: iso(155) }));

  const heard = await engine.send(input("CarbonPriceQuoted", 20, { usdPerTonne: 80 }), voyage(20, TWO, []));
  expect(answers(heard).at(-1)!.routes).toMatchObject([
    { rides: [{ vessel: ONE }, { load: callId(TWO, C, "2") }] },
  ]);
});
