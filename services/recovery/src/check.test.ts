import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkRecovery } from "./check.ts";
import type { Call, RecoveryProblem } from "./model.ts";
import { tinyProblem } from "./tiny-problems.fixture.ts";
import { call, cargo, plan, problem, vessel, type Hours } from "./worked-cases.fixture.ts";

const onTime = { A: 10, B: 30, C: 50, D: 70 };

/** Calls at A, B, C and D, each with a wide window. */
function rotation(changes: Record<string, Partial<Call>> = {}, setting: Partial<RecoveryProblem> = {}) {
  const calls = Object.entries(onTime).map(([id, hour]) =>
    call(id, hour, { earliestHour: 0, latestHour: 100, ...changes[id] }),
  );
  return problem([vessel("V", calls, { passageFeesUsd: { suez: 700 } })], setting);
}

function throughSuez(fromHour: number, toHour: number): Partial<RecoveryProblem> {
  return {
    distances: rotation().distances.map((row) => (row.from === "S" ? { ...row, passage: "suez" } : row)),
    passageClosures: [{ passage: "suez", fromHour, toHour }],
  };
}

describe("pricing", () => {
  it("splits the cost into its parts", () => {
    const given = rotation(
      { A: { feeUsd: 40, fuelUsdPerTonne: 500 }, B: { earlyUsdPerHour: 3 }, D: { lateUsdPerHour: 7 } },
      {
        ...throughSuez(90, 99),

        cargo: [
          cargo([["A", "C"]], { id: "Punctual", dueHour: 50 }),
          cargo([["A", "D"]], { id: "Late", dueHour: 70 }),
          cargo([["B", "D"]], { id: "Unready", readyHour: 36 }),
        ],
      },
    );

    for (const row of given.distances) {
      row.carbonUsdPerTonne = 50 * [row.from, row.to].filter((port) => ["A", "B"].includes(port)).length;
    }

    const check = checkRecovery(given, plan({ V: { A: 10, B: 25, C: 50, D: 80 } }));

    expect(check.legs.V!.map(({ fuelTonnes }) => fuelTonnes)).toEqual([10, 40, 10, 10]);
    expect(check.parts).toEqual({
      fuel: 10 * 500 + 60 * 1000,
      carbon: (10 / 2 + 40 + 10 / 2) * 100,
      canalFees: 700,
      fees: 40,
      omissions: 0,
      lateness: 70,
      earliness: 15,
      cargoDelay: 3000,
      misconnection: 53_000,
    });
    expect(check).toMatchObject({
      costUsd: 126_825,
      violations: [],
      lateCargo: ["Late"],
      misconnectedCargo: ["Unready"],
    });
  });

  it("reports each leg's speed, and when it passes a canal", () => {
    const { legs } = checkRecovery(rotation({}, throughSuez(0, 7.5)), plan({ V: onTime }));
    expect(legs.V!.slice(0, 2)).toEqual([
      {
        call: "A",
        nm: 100,
        knots: 100 / 7.5,
        fuelTonnes: 5 + 20,
        route: { passage: "suez", passHour: 7.5, nmAfter: 50 },
      },
      { call: "B", nm: 100, knots: 10, fuelTonnes: 10, route: null },
    ]);
  });

  it("burns nothing between two calls in one port", () => {
    const check = checkRecovery(rotation({ B: { port: "A" } }), plan({ V: { ...onTime, B: 20 } }));
    expect(check).toMatchObject({ violations: [], costUsd: 30_000 });
  });

  it("prices an impossible leg at top speed", () => {
    expect(checkRecovery(rotation(), plan({ V: { ...onTime, A: 0 } })).costUsd).toBe(70_000);
  });
});

describe("violations", () => {
  const expectOnly = (given: RecoveryProblem, hours: Hours[string], violation: string) =>
    expect(checkRecovery(given, plan({ V: hours })).violations).toEqual([violation]);

  it.each<[string, Record<string, Partial<Call>>, Hours[string]]>([
    ["V may not omit B", {}, { A: 10, C: 50, D: 70 }],
    ["V may not omit D", { D: { mayOmit: true } }, { A: 10, B: 30, C: 50 }],
    ["V has no call E", {}, { ...onTime, E: 90 }],
    ["V has no berth hour for B", { B: { mayOmit: true } }, { ...onTime, B: NaN }],
    ["V must omit B", { B: { mayOmit: true, mustOmit: true } }, onTime],
    ["V must swap A with the call after it", { A: { mustSwap: true } }, onTime],
    ["V makes D before C, but D may not move", {}, { A: 10, B: 30, D: 50, C: 70 }],
    ["V makes B before A, but A may not move", { A: { mayMove: false } }, { B: 10, A: 30, C: 50, D: 70 }],
    ["V makes C before A, but only neighbours may be swapped", {}, { B: 10, C: 30, A: 50, D: 70 }],
    [
      "V makes C before A, but only neighbours may be swapped",
      { B: { mayOmit: true } },
      { C: 30, A: 50, D: 70 },
    ],
    ["V berths for A at hour 11, which is not the start of a shift", {}, { ...onTime, A: 11 }],
    ["V berths for A at hour 10, which is not the start of a shift", { A: { gridHour: 1 } }, onTime],
    ["V berths for A at hour 10, outside hours 15 to 100", { A: { earliestHour: 15 } }, onTime],
    ["V berths for D at hour 105, outside hours 0 to 100", {}, { ...onTime, D: 105 }],
    ["V cannot make B at hour 20: at 20 knots it needs 5 h more", {}, { ...onTime, B: 20 }],
    ["V cannot make B at hour 15: at 20 knots it needs 5 h more", { B: { port: "A" } }, { ...onTime, B: 15 }],
    ["V cannot make A at hour 10: at 8 knots it needs 2.5 h more", { A: { maxKnots: 8 } }, onTime],
  ])("finds that %s", (violation, changes, hours) => expectOnly(rotation(changes), hours, violation));

  it.each<[string, Partial<RecoveryProblem>]>([
    ["V stays for A while A is closed", { closures: [{ port: "A", fromHour: 19, toHour: 25 }] }],
    [
      "B has berths for 0 at hour 35, too few for B",
      { berthLimits: [{ port: "B", berths: 0, fromHour: 35 }] },
    ],
    ["V cannot make A at hour 10: suez is closed", throughSuez(2.5, 8)],
    [
      "V cannot make A at hour 10: at 20 knots it needs 1 h more",
      { congestion: [{ port: "A", fromHour: 10, toHour: 11, waitHours: 6 }] },
    ],
    [
      "V cannot make A at hour 10: there is no route from S to A",
      { distances: rotation().distances.filter(({ from }) => from !== "S") },
    ],
  ])("finds that %s", (violation, setting) => expectOnly(rotation({}, setting), onTime, violation));

  it("lets a stay touch a closure, a limit or congestion at either end", () => {
    const periods = [
      { port: "A", fromHour: 0, toHour: 10 },
      { port: "A", fromHour: 20, toHour: 30 },
    ];
    const given = rotation(undefined, {
      closures: periods,
      berthLimits: periods.map((period) => ({ ...period, berths: 0 })),
      congestion: periods.map((period) => ({ ...period, waitHours: 99 })),
    });
    expect(checkRecovery(given, plan({ V: onTime })).violations).toEqual([]);
  });

  it("finds two vessels at one berth", () => {
    const fleet = [vessel("V", [call("A1", 10)]), vessel("W", [call("A2", 15)])];
    const given = problem(fleet, { berthLimits: [{ port: "A", berths: 1 }] });
    expect(checkRecovery(given, plan({ V: { A1: 10 }, W: { A2: 15 } })).violations).toEqual([
      "A has berths for 1 at hour 15, too few for A1, A2",
    ]);
  });

  it("finds a missing vessel, a stray one and a repeated call", () => {
    const given = problem([vessel("V", [call("A", 10)]), vessel("W", [call("B", 10)])]);
    const { vessels } = plan({ V: { A: 10 }, X: {} });
    vessels[0]!.calls.push({ id: "A", berthHour: 10 });
    expect(checkRecovery(given, { vessels }).violations).toEqual([
      "X is planned twice, or is not a vessel of the problem",
      "W has no plan",
      "V makes A twice",
      "W may not omit B",
    ]);
  });

  it("waives the grid, windows, order and pins on request, but not closures", () => {
    const given = rotation({ A: { mustSwap: true } }, { closures: [{ port: "C", fromHour: 0, toHour: 20 }] });
    const projected = plan({ V: { C: 11.5, A: 33, D: 60, B: 200 } });
    expect(checkRecovery(given, projected, { anyOrderAndHour: true })).toMatchObject({
      violations: ["V stays for C while C is closed"],
      costUsd: 40_000,
    });
  });

  it("puts a finite price on any plan at all", () => {
    const berthing = fc.record({
      id: fc.constantFrom("V0-0", "V0-1", "V0-2", "V1-0", "V1-1", "stray"),
      berthHour: fc.oneof(fc.integer({ min: -60, max: 90 }), fc.constantFrom(NaN, Infinity, 0.1)),
    });
    const vessels = fc.array(
      fc.record({ id: fc.constantFrom("V0", "V1", "stray"), calls: fc.array(berthing) }),
    );
    const property = fc.property(fc.nat(), vessels, (seed, vessels) =>
      Number.isFinite(checkRecovery(tinyProblem(seed), { vessels }).costUsd),
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
