import { describe, expect, it } from "vitest";
import { simulatedFleet, withPriceMove } from "../fleet.fixture.ts";
import type { BunkerProblem } from "../model.ts";
import { solvePlain } from "../plain/solve.ts";
import { solveAndCheck } from "../solve.fixture.ts";
import { BunkerSolver, solveBunker } from "../solve.ts";

/** A day on: each vessel has made its first call, a tank reads low, and the lists come in another order. */
function later(problem: BunkerProblem, lostTonnes = 7.5): BunkerProblem {
  const next = structuredClone(problem);
  for (const { calls, tanks } of next.vessels) {
    calls.shift();
    for (const call of calls) call.hour -= 24;
    tanks[0]!.onBoardTonnes -= lostTonnes;
  }
  for (const terms of next.contracts)
    Object.assign(terms, { fromHour: terms.fromHour - 24, toHour: terms.toHour - 24 });
  return { ...next, vessels: next.vessels.reverse(), contracts: next.contracts.reverse() };
}

describe("the bunker solver with memory", () => {
  const fleet = simulatedFleet(7, { vessels: 20, calls: 14, contracts: 6, live: true });

  it("keeps its plan and its bound for an unchanged problem, with no work at all", async () => {
    const solver = new BunkerSolver();
    const { purchases, costUsd, boundUsd } = await solveAndCheck(fleet, solver);
    expect(await solver.solve(fleet, { work: 0 })).toMatchObject({ purchases, costUsd, boundUsd });
    expect((await solveBunker(fleet, { work: 0 })).costUsd).toBeGreaterThan(costUsd);
  });

  it("finds its vessels and contracts again when hours and lists have shifted", async () => {
    const solver = new BunkerSolver();
    const longer = structuredClone(fleet);
    // The same voyages with an idle call in front, which is then made.
    for (const { calls } of longer.vessels)
      calls.unshift({ port: "YARD", hour: 0, stemUsd: 0, spotUsdPerTonne: {}, burnTonnes: {} });
    const { costUsd } = await solveAndCheck(longer, solver);
    const made = later(longer, 0);
    expect((await solver.solve(made, { work: 0 })).costUsd).toBeLessThanOrEqual(costUsd + 0.01);
    expect((await solveBunker(made, { work: 0 })).costUsd).toBeGreaterThan(costUsd);
  });

  it("gives true bounds and the same plans each time through a series of changes", async () => {
    const small = simulatedFleet(4, { vessels: 3, calls: 9, contracts: 3, live: true, premiumUsd: 0 });
    const cheaper = withPriceMove(small, "P1", 0.9);
    const series = [
      small,
      cheaper,
      later(cheaper),
      { ...later(later(small)), contracts: small.contracts.slice(1) },
    ];
    const [solver, twin] = [new BunkerSolver(), new BunkerSolver()];
    for (const problem of series) {
      const plan = await solveAndCheck(problem, solver);
      expect(plan.boundUsd).toBeLessThanOrEqual((await solvePlain(problem, { work: 60 })).costUsd + 0.02);
      expect(await twin.solve(problem, { work: 60 })).toEqual(plan);
    }
  }, 60_000);
});
