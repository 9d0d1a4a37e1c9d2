import {
  A,
  at,
  B,
  booking,
  C,
  D,
  delay,
  disruption,
  E,
  empties,
  fuel,
  ONE,
  suezClosed,
  TWO,
  voyage,
} from "@fairway/test/small-network";
import {
  answer,
  bunkering,
  OMIT_C,
  repositioning,
  ride,
  routing,
  SPEED_UP,
  VIA_C,
} from "@fairway/test/small-plans";
import type { AlertChanged } from "@fairway/schemas";
import { describe, expect, it } from "vitest";
import { given, givenPolicy } from "../service.fixture.ts";

const steps = (alerts: AlertChanged[], field: keyof AlertChanged = "hours") =>
  alerts.map((alert) => (alert.status === "cleared" ? "cleared" : `${alert.status} ${alert[field]}`));
const routed = () =>
  givenPolicy({ approval: { mode: "all" } })
    .when(empties(-20, A, 50), booking(-20))
    .propose("route", routing());

describe("a late vessel", () => {
  it("has one alert, which is raised, updated and cleared, and names the delays", () => {
    const alerts = given(
      delay(20, 10, { id: "d1" }),
      delay(21, 30, { id: "d2" }),
      delay(22, 0, { id: "d3" }),
    ).alerts();
    expect(steps(alerts)).toEqual(["raised 10", "updated 30", "cleared"]);
    expect(alerts.map(({ causes }) => causes)).toEqual([["d1"], ["d2", "d1"], ["d3", "d2", "d1"]]);
    expect(new Set(alerts.map(({ alert }) => alert)).size).toBe(1);
    expect(alerts[1]).toMatchObject({
      severity: "urgent",
      summary: "One is expected 30 h late at Port B, on 3 Mar 22:00 UTC, and late at 2 other calls.",
    });
  });

  it.each([6, 24])("does not flap around %i hours", (hours) => {
    const wavering = [0.2, -0.2, 0.3, -0.4, 0].map((shift, turn) => delay(20 + turn, hours + shift));
    expect(given(...wavering).alerts()).toHaveLength(1);
  });

  it("is cleared by making the late calls, or by a recovery", () => {
    expect(steps(given(delay(20, 8)).passTo(60).alerts())).toEqual(["raised 8", "cleared"]);
    expect(steps(given(delay(20, 24)).propose("r", SPEED_UP).alerts())).toEqual(["raised 24", "cleared"]);
  });
});

describe("a connection", () => {
  it("is at risk, then missed, then safe again", () => {
    const service = routed().when(delay(20, 18, { id: "d1" }), delay(21, 24), delay(22, 30), delay(23, 0));
    expect(steps(service.alerts("connection-at-risk"))).toEqual(["raised 4", "cleared"]);
    expect(steps(service.alerts("connection-missed"))).toEqual(["raised -2", "updated -8", "cleared"]);
    expect(service.alerts("connection-at-risk")[0]).toMatchObject({
      ffe: 20,
      port: C,
      vessels: [ONE, TWO],
      causes: ["d1"],
    });
  });

  it("does not flap around the edge of risk", () => {
    const wavering = [16.2, 15.8, 16.3, 15.7].map((hours, turn) => delay(20 + turn, hours));
    expect(
      routed()
        .when(...wavering)
        .alerts("connection-at-risk"),
    ).toHaveLength(1);
  });

  it("is saved when the onward vessel is late too", () => {
    const service = routed().when(delay(20, 24), delay(21, 20, { vessel: TWO }));
    expect(steps(service.alerts("connection-missed"))).toEqual(["raised -2", "cleared"]);
  });

  it("is no longer at risk once it has been made", () => {
    const service = routed().when(delay(20, 18)).passTo(121);
    expect(steps(service.alerts("connection-at-risk"))).toEqual(["raised 4", "cleared"]);
  });
});

describe("a disruption", () => {
  it("of a port is open until it ends, and follows its revisions", () => {
    const service = given(
      disruption(20, B, 30, 60, { closed: true, id: "strike" }),
      disruption(21, B, 30, 70, { closed: true }),
    );
    expect(service.alerts("port-disrupted")[0]).toMatchObject({
      severity: "urgent",
      vessels: [ONE],
      causes: ["strike"],
    });
    expect(service.alerts("vessel-late")[0]!.causes).toEqual(["strike"]);
    expect(steps(service.passTo(70).alerts("port-disrupted"))).toEqual([
      "raised 30",
      "updated 40",
      "cleared",
    ]);
  });

  it("that leaves too few berths names the vessels once they clash", () => {
    const service = given(disruption(20, C, 0, 200, { berths: 1 }), delay(21, 25, { port: C }));
    expect(service.alerts("port-disrupted").map(({ vessels }) => vessels)).toEqual([[], [ONE, TWO]]);
  });

  it("of a canal names the vessels that it holds up", () => {
    const alerts = given(suezClosed(20, 100, 130), suezClosed(21, 100, 140))
      .passTo(140)
      .alerts("passage-closed");
    expect(steps(alerts, "vessels")).toEqual([`raised ${ONE}`, `updated ${ONE}`, "cleared"]);
  });
});

describe("a shortage", () => {
  it("of fuel is open until a stem makes it good", () => {
    const service = given(fuel(5, 320, { id: "sounding" }), fuel(6, 300)).propose("stem", bunkering(300));
    const alerts = service.alerts("fuel-below-reserve");
    expect(steps(alerts, "tonnes")).toEqual(["raised 20", "updated 40", "cleared"]);
    expect(alerts[0]).toMatchObject({ port: D, at: at(120), causes: ["sounding"] });
  });

  it("of fuel does not flap around the reserve", () => {
    const soundings = [337.8, 338.2, 337.7, 338.3].map((tonnes, turn) => fuel(turn, tonnes));
    expect(given(...soundings).alerts()).toHaveLength(1);
  });

  it("of empties is open until a lease makes it good", () => {
    const service = routed().when(empties(-19, A, 15), empties(-18, A, 15), empties(-17, A, 10));
    service.propose("lease", repositioning([], [{ port: A, at: at(5), ffe: 10 }]));
    expect(steps(service.alerts("empties-short"), "ffe")).toEqual(["raised 5", "updated 10", "cleared"]);
  });
});

describe("stranded cargo", () => {
  it("has an alert until it gets a route", () => {
    const stranded = [
      { booking: "b1", ffe: 20, formerRides: VIA_C, rides: [ride(ONE, A, D)], arriveAt: null, costUsd: 0 },
    ];
    const service = routed()
      .when(delay(20, 24))
      .propose("omit", { ...OMIT_C, stranded });
    service.when(
      voyage(21, TWO, [
        [D, 150, 160],
        [E, 200, 210],
      ]),
    );
    service.propose("onward", routing([ride(ONE, A, D), ride(TWO, D, E)]));
    expect(steps(service.alerts("cargo-stranded"), "port")).toEqual([`raised ${D}`, "cleared"]);
  });
});

describe("a failing planner", () => {
  it("has one alert until it answers again", () => {
    const answered = (id: string, failure: string | null) => ({
      ...answer(id, SPEED_UP, 1, 0),
      decisions: [],
      failure,
    });
    const alerts = given(
      answered("a", "out of memory"),
      answered("b", "out of memory"),
      answered("c", null),
    ).alerts();
    expect(steps(alerts, "summary")).toEqual([
      "raised There is no recovery plan for One: out of memory.",
      "cleared",
    ]);
  });
});
