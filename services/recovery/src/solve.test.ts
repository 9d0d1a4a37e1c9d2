import { NoPlanError } from "@fairway/solver";
import { describe, expect, it } from "vitest";
import { checkRecovery } from "./check.ts";
import type { Call, RecoveryProblem } from "./model.ts";
import { solveRecovery } from "./solve.ts";
import { call, cargo, plan, problem, vessel, type Hours } from "./worked-cases.fixture.ts";

const solve = (given: RecoveryProblem) => solveRecovery(given, { work: 100 });

/** The solver and the checker must both arrive at the answer. */
async function expectBest(given: RecoveryProblem, hours: Hours, costUsd: number) {
  const best = await solve(given);
  const cost = expect.closeTo(costUsd, 2);
  expect(best).toEqual({ ...plan(hours), costUsd: cost, boundUsd: cost });
  expect(checkRecovery(given, best)).toMatchObject({ violations: [], costUsd: cost });
}

const expectNoPlan = (given: RecoveryProblem, message: string) =>
  expect(solve(given)).rejects.toThrow(new NoPlanError(message));

const oneCall = (changes: Partial<Call>, setting: Partial<RecoveryProblem> = {}) =>
  problem([vessel("V", [call("A", 5, { latestHour: 30, lateUsdPerHour: 1, ...changes })])], setting);

describe("timing", () => {
  it("slows down when lateness is cheaper than fuel", () =>
    expectBest(oneCall({}), { V: { A: 10 } }, 10_005));

  it("speeds up when lateness is dearer than fuel", () =>
    expectBest(oneCall({ lateUsdPerHour: 7000, feeUsd: 300 }), { V: { A: 5 } }, 40_300));

  it("keeps to a call's lower top speed", () =>
    expectBest(oneCall({ lateUsdPerHour: 7000, maxKnots: 19 }), { V: { A: 10 } }, 45_000));

  it("sails below its minimum speed when that is its top speed", () =>
    expectBest(oneCall({ maxKnots: 5 }), { V: { A: 20 } }, 2515));

  it("berths on the call's own grid", () =>
    expectBest(oneCall({ gridHour: -3.5 }), { V: { A: 11.5 } }, 10_006.5));

  it("waits rather than pay for being early", () =>
    expectBest(oneCall({ plannedHour: 21, earlyUsdPerHour: 2 }), { V: { A: 20 } }, 10_002));

  it("waits for a closure that would cut into its stay", () =>
    expectBest(
      oneCall({}, { closures: [{ port: "A", fromHour: 19, toHour: 25 }] }),
      { V: { A: 25 } },
      10_020,
    ));

  it("allows for the longest wait in a congested port", () => {
    const congestion = [5, 10].map((waitHours) => ({ port: "A", fromHour: 0, toHour: 30, waitHours }));
    return expectBest(oneCall({}, { congestion }), { V: { A: 20 } }, 10_015);
  });

  it("weighs a leg's own fuel price and its carbon against lateness", async () => {
    const cheapFuel = { fuelUsdPerTonne: 100, lateUsdPerHour: 1000 };
    await expectBest(oneCall(cheapFuel), { V: { A: 5 } }, 40 * 100);
    const charged = oneCall(cheapFuel);
    for (const row of charged.distances) row.carbonUsdPerTonne = 100;
    await expectBest(charged, { V: { A: 10 } }, 10 * (100 + 100) + 5000);
  });
});

describe("omitting and swapping", () => {
  const rotation = (a: Partial<Call>, b: Partial<Call> = {}, setting: Partial<RecoveryProblem> = {}) => {
    const window = { earliestHour: 10, latestHour: 30, lateUsdPerHour: 1 };
    const calls = [call("A", 10, { ...window, ...a }), call("B", 30, { ...window, ...b }), call("C", 50)];
    return problem([vessel("V", calls)], setting);
  };
  const inOrder = { V: { A: 10, B: 30, C: 50 } };
  const swapped = { V: { B: 10, A: 30, C: 50 } };
  const withoutA = { V: { B: 10, C: 50 } };
  const closures = [{ port: "A", fromHour: 0, toHour: 30 }];
  const forA = { cargo: [cargo([[null, "A"]])] };

  it("omits a call that no cargo needs", () =>
    expectBest(rotation({ mayOmit: true }, { latestHour: 10 }), withoutA, 20_000));

  it("makes a call that cargo needs", () =>
    expectBest(rotation({ mayOmit: true }, {}, forA), inOrder, 30_000));

  it("omits a call that is pinned so, at its cargo's cost", () =>
    expectBest(rotation({ mayOmit: true, mustOmit: true }, { latestHour: 10 }, forA), withoutA, 73_000));

  it("swaps calls to pass a closure", () => expectBest(rotation({}, {}, { closures }), swapped, 30_020));

  it("swaps calls that are pinned so", () =>
    expectBest(rotation({ mustSwap: true, mayOmit: true }), swapped, 30_020));

  it("strands cargo whose discharge is swapped before its load", () =>
    expectBest(rotation({}, {}, { closures, cargo: [cargo([["A", "B"]])] }), swapped, 83_020));

  it("swaps calls so that cargo is loaded before it is discharged", () =>
    expectBest(rotation({}, {}, { cargo: [cargo([["B", "A"]])] }), swapped, 30_020));

  it("does not swap a call that may not move", () =>
    expectNoPlan(
      rotation({}, { mayMove: false }, { closures }),
      "Vessel V cannot make call B at B: no route reaches an open shift from hour 10 to 30",
    ));

  it("does not sail a pair of ports that has no distance", () => {
    const { distances } = rotation({});
    const setting = { distances: distances.filter(({ from, to }) => from !== "S" || to !== "A") };
    return expectBest(rotation({}, {}, setting), swapped, 30_020);
  });

  it("makes the last call even if it may be omitted", () =>
    expectBest(oneCall({ mayOmit: true }), { V: { A: 10 } }, 10_005));
});

describe("cargo", () => {
  const transshipment = (lateUsdPerHour: number) =>
    problem(
      [
        vessel("In", [call("A1", 20)]),
        vessel("On", [call("A2", 10, { latestHour: 30, lateUsdPerHour }), call("B", 60)]),
      ],
      {
        cargo: [
          cargo([
            [null, "A1"],
            ["A2", "B"],
          ]),
        ],
      },
    );

  it("holds the onward vessel just long enough for a connection", () =>
    expectBest(transshipment(100), { In: { A1: 20 }, On: { A2: 20, B: 60 } }, 31_000));

  it("lets a connection go when waiting costs more", () =>
    expectBest(transshipment(6000), { In: { A1: 20 }, On: { A2: 10, B: 60 } }, 83_000));

  it("speeds up for cargo only if its delay costs more than the fuel", async () => {
    const due = (delayUsd: number) =>
      oneCall({}, { cargo: [cargo([[null, "A"]], { dueHour: 5, delayUsd })] });
    await expectBest(due(31_000), { V: { A: 5 } }, 40_000);
    await expectBest(due(29_000), { V: { A: 10 } }, 39_005);
  });

  it("stays until cargo is ready", () => {
    const calls = [call("A", 10, { latestHour: 30, lateUsdPerHour: 1 }), call("B", 60)];
    const given = problem([vessel("V", calls)], { cargo: [cargo([["A", "B"]], { readyHour: 25 })] });
    return expectBest(given, { V: { A: 15, B: 60 } }, 20_005);
  });
});

describe("berths", () => {
  const rivals = (berthLimits: RecoveryProblem["berthLimits"], latestHour = 30) =>
    problem(
      [
        vessel("Calm", [call("A1", 10, { latestHour, lateUsdPerHour: 1 })]),
        vessel("Urgent", [call("A2", 10, { latestHour, lateUsdPerHour: 9 })]),
      ],
      { berthLimits },
    );

  it("gives the one berth first to the vessel that loses more by waiting", () =>
    expectBest(rivals([{ port: "A", berths: 1 }]), { Calm: { A1: 20 }, Urgent: { A2: 10 } }, 20_010));

  it("keeps each of a port's limits only in its period", () => {
    const limits = [
      { port: "A", berths: 0, toHour: 12 },
      { port: "A", berths: 1, fromHour: 12, toHour: 20 },
    ];
    return expectBest(rivals(limits), { Calm: { A1: 20 }, Urgent: { A2: 15 } }, 20_055);
  });

  it("keeps a limit that begins during a stay", () => {
    const limits = [{ port: "A", berths: 1, fromHour: 18, toHour: 19 }];
    return expectBest(rivals(limits), { Calm: { A1: 20 }, Urgent: { A2: 10 } }, 20_010);
  });

  it("names only the port whose berths do not suffice", () => {
    const limits = ["B", "A", "C"].map((port) => ({ port, berths: 1 }));
    return expectNoPlan(rivals(limits, 15), "The berths at A do not suffice for the calls that must be made");
  });
});

describe("passages", () => {
  const canal = { from: "S", to: "A", nm: 200, passage: "suez" };
  const cape = { from: "S", to: "A", nm: 300 };
  const voyage = (distances: RecoveryProblem["distances"], ...closed: [number, number][]) =>
    problem([vessel("V", [call("A", 20)], { passageFeesUsd: { suez: 700 } })], {
      distances,
      passageClosures: closed.map(([fromHour, toHour]) => ({ passage: "suez", fromHour, toHour })),
    });
  const expectCost = (given: RecoveryProblem, costUsd: number) =>
    expectBest(given, { V: { A: 20 } }, costUsd);
  const oneHalfIn8Hours = 100 * 12.5 ** 2 + 10_000 + 700;

  it("pays the fee of an open canal", () => expectCost(voyage([cape, canal]), 20_700));

  it("waits for a canal to reopen, then hurries", () =>
    expectCost(voyage([cape, canal], [0, 12]), oneHalfIn8Hours));

  it("hurries to pass before a canal closes", () =>
    expectCost(voyage([cape, canal], [8, 99]), oneHalfIn8Hours));

  it("sails round when it would reach the canal just as it closes", () =>
    expectCost(voyage([cape, canal], [5, 99]), 300 * 15 ** 2));

  it("finds no gap between closures that touch", () =>
    expectCost(voyage([cape, canal], [0, 10], [10, 99]), 300 * 15 ** 2));

  it("passes early a canal that lies early in the leg", () =>
    expectCost(voyage([{ ...canal, passageAtNm: 50 }], [8, 99]), 20_700));

  it("keeps a vessel's own row from the others", () => {
    const distances = [cape, { ...canal, vessel: "Small" }];
    const fleet = [vessel("Small", [call("A1", 30)]), vessel("Large", [call("A2", 30)])];
    return expectBest(problem(fleet, { distances }), { Small: { A1: 30 }, Large: { A2: 30 } }, 50_000);
  });
});

describe("a problem with no plan", () => {
  it("names a call whose port is closed throughout its window", () =>
    expectNoPlan(
      oneCall({}, { closures: [{ port: "A", fromHour: 0, toHour: 99 }] }),
      "Vessel V cannot make call A at A: the port has no open shift from hour 5 to 30",
    ));

  it("names the call that is out of reach, not one that could be omitted", () => {
    const calls = [call("A", 10), call("B", 15, { mayOmit: true }), call("C", 20), call("D", 90)];
    const message = "Vessel V cannot make call C at C: no route reaches an open shift from hour 20 to 20";
    return expectNoPlan(problem([vessel("V", calls)]), message);
  });
});

it("plans nothing for no vessels", () => expectBest(problem([]), {}, 0));
