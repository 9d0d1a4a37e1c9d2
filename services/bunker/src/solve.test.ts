import { readFileSync } from "node:fs";
import { NoPlanError } from "@fairway/solver";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkBunker } from "./check.ts";
import { simulatedFleet } from "./fleet.fixture.ts";
import { buy, contract, grades, twoCalls, withGasOil } from "./model.fixture.ts";
import { parseBunkerProblem, type BunkerProblem, type Purchase } from "./model.ts";
import { solvePlain } from "./plain/solve.ts";
import { problems, solveAndCheck, whole } from "./solve.fixture.ts";
import { solveBunker } from "./solve.ts";

describe("the bunker solver", () => {
  it("fills up where fuel is cheap and buys the rest later", async () => {
    const plan = await solveAndCheck(twoCalls());
    expect(plan.purchases).toEqual([buy(0, 80), buy(1, 40)]);
    expect(plan.costUsd).toBe(80 * 500 + 40 * 600 + 2 * 1000);
  });

  it("buys less of the cheap fuel so that a later stem reaches its minimum", async () => {
    const problem = parseBunkerProblem(twoCalls({}, { minStemTonnes: { VLSFO: 50 } }));
    const plan = await solveAndCheck(problem);
    expect(plan.purchases).toEqual([buy(0, 70), buy(1, 50)]);
    const tooSmall = { purchases: [buy(0, 80), buy(1, 40)], substitutions: [] };
    expect(checkBunker(problem, tooSmall).violations).toEqual([
      "V call 1 (LKCMB): buys 40 t of VLSFO, below the minimum stem of 50 t",
    ]);
  });

  it("skips a cheaper port when the saving is less than its stem", async () => {
    const plan = await solveAndCheck(
      twoCalls({}, { spotUsdPerTonne: { VLSFO: 490 }, burnTonnes: { VLSFO: 20 } }),
    );
    expect(plan.purchases).toEqual([buy(0, 80)]);
  });

  it("lifts a contract's minimum, and values a tonne at its premium over the fuel it displaces", async () => {
    const plan = await solveAndCheck({ ...twoCalls(), contracts: [contract()] });
    expect(plan.purchases).toEqual([buy(0, 70), buy(1, 50, { contract: "K" })]);
    expect(plan.contractValues).toEqual({ K: 550 - 500 });
  });

  it("stops at a contract's maximum when the excess rate outweighs its discount", async () => {
    const plan = await solveAndCheck({ ...twoCalls(), contracts: [contract({ usdPerTonne: 470 })] });
    expect(plan.purchases).toEqual([buy(0, 60), buy(1, 60, { contract: "K" })]);
    expect(plan.contractValues).toEqual({ K: 470 - 500 });
  });

  it("burns spare gas oil in place of fuel that it would have to buy", async () => {
    const plan = await solveAndCheck(withGasOil(twoCalls()));
    expect(plan.purchases).toEqual([buy(0, 70)]);
  });

  it("counts an ordered stem without buying it again", async () => {
    const plan = await solveAndCheck(twoCalls({ closed: true, orderedTonnes: { VLSFO: 55.5 } }));
    expect(plan.purchases).toEqual([buy(1, 64.5)]);
  });

  it("cuts an ordered stem that would overflow", async () => {
    const plan = await solveAndCheck(twoCalls({ orderedTonnes: { VLSFO: 500 } }));
    expect(plan.purchases).toEqual([buy(1, 40)]);
  });

  it("has no plan for a vessel that cannot reach fuel, unless missing tonnes have a price", async () => {
    const stranded = twoCalls({ spotUsdPerTonne: {} }, { burnTonnes: { VLSFO: 30 } });
    await expect(solveBunker(stranded, { work: 1 })).rejects.toBeInstanceOf(NoPlanError);
    const plan = await solveAndCheck({ ...stranded, shortUsdPerTonne: 5000 });
    expect(plan.costUsd).toBe(50 * 5000 + 90 * 600 + 1000);
  });

  it("names the vessel and the call that leave no plan", async () => {
    const problem = twoCalls({}, { burnTonnes: { VLSFO: 85 } });
    await expect(solveBunker(problem, { work: 1 })).rejects.toThrow(
      "V call 1 (LKCMB): no purchases keep the reserves and end levels after this call's burn",
    );
    const early = twoCalls({ burnTonnes: { VLSFO: 95 } });
    await expect(solveBunker(early, { work: 1 })).rejects.toThrow("V call 0 (SGSIN)");
  });

  it("crosses a leg longer than the tank lasts on gas oil", async () => {
    const plan = await solveAndCheck(withGasOil(twoCalls({ burnTonnes: { VLSFO: 140 } })));
    expect(plan.substitutions).toEqual([
      { vessel: "V", call: 0, grade: "MGO", replaces: "VLSFO", tonnes: 50 },
    ]);
  });

  it("plans nothing for a vessel without calls or without tanks", async () => {
    const problem = twoCalls({ burnTonnes: {} }, { burnTonnes: {} });
    const [vessel] = problem.vessels;
    const vessels = [
      { ...vessel!, calls: [] },
      { ...vessel!, id: "W", tanks: [] },
    ];
    expect((await solveAndCheck({ ...problem, vessels })).purchases).toEqual([]);
  });

  it("plans nothing for an empty fleet", async () => {
    expect(await solveAndCheck({ grades, vessels: [], contracts: [] })).toMatchObject({
      costUsd: 0,
      purchases: [],
    });
  });
});

/** Tries every whole purchase. With whole data and one grade, some optimum is whole. */
function cheapestUsd(problem: BunkerProblem, purchases: Purchase[] = [], call = 0): number {
  const { id: vessel, calls } = problem.vessels[0]!;
  if (call === calls.length) {
    const { costUsd, violations } = checkBunker(problem, { purchases, substitutions: [] });
    return violations.length === 0 ? costUsd : Infinity;
  }
  let bestUsd = Infinity;
  for (let spot = 0; spot <= 4; spot++) {
    for (let lifted = 0; spot + lifted <= 4; lifted++) {
      const stem = [buy(call, spot, { vessel }), buy(call, lifted, { vessel, contract: "K" })];
      bestUsd = Math.min(bestUsd, cheapestUsd(problem, [...purchases, ...stem], call + 1));
    }
  }
  return bestUsd;
}

describe("the bunker solver on random problems", () => {
  it("finds the cost that enumeration finds", async () => {
    const property = fc.asyncProperty(problems(["VLSFO"], 1, 3, whole(0, 3)), async (problem) => {
      const bestUsd = cheapestUsd(problem);
      if (bestUsd === Infinity) await expect(solveAndCheck(problem)).rejects.toBeInstanceOf(NoPlanError);
      else expect((await solveAndCheck(problem)).costUsd).toBeCloseTo(bestUsd, 1);
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  const fractional = whole(0, 300).map((hundredths) => hundredths / 100);

  it.each([[["VLSFO", "MGO"]], [["VLSFO", "MGO", "BIO"]]])(
    "agrees with the plain MIP on awkward vessels with %j",
    async (gradeIds) => {
      const property = fc.asyncProperty(problems(gradeIds, 2, 4, fractional), async (problem) => {
        const best = await solvePlain(problem, { work: 60 }).catch((error: unknown) => {
          if (!(error instanceof NoPlanError)) throw error;
        });
        if (!best) await expect(solveAndCheck(problem)).rejects.toBeInstanceOf(NoPlanError);
        else expect((await solveAndCheck(problem)).boundUsd).toBeLessThanOrEqual(best.costUsd + 0.02);
      });
      await fc.assert(property, { seed: 2, numRuns: 60 });
    },
  );

  it("gives a checked plan and a true bound when it is stopped early", async () => {
    const property = fc.asyncProperty(problems(["VLSFO", "MGO", "BIO"], 2, 4, fractional), async (drawn) => {
      const problem = { ...drawn, shortUsdPerTonne: drawn.shortUsdPerTonne ?? 5000 };
      const best = await solvePlain(problem, { work: 60 });
      const plan = await solveBunker(problem, { work: 0.004 });
      expect(checkBunker(problem, plan).violations).toEqual([]);
      expect(plan.boundUsd).toBeLessThanOrEqual(best.costUsd + 0.02);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });

  it("stays within 0.05% of the plain MIP on simulated fleets, also where substitution pays", async () => {
    let substitutionPays = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const shape = { vessels: 3, calls: 8, contracts: 3, live: seed % 2 === 0, premiumUsd: 0 };
      const problem = simulatedFleet(seed, shape);
      const best = await solvePlain(problem, { work: 60 });
      const plan = await solveAndCheck(problem);
      expect(plan.boundUsd).toBeLessThanOrEqual(best.costUsd + 0.02);
      expect(plan.costUsd).toBeLessThanOrEqual(1.0005 * best.costUsd);
      const apart = await solveBunker(
        { ...problem, grades: grades.map(({ id }) => ({ id, replaces: [] })) },
        { work: 60 },
      );
      if (plan.costUsd < apart.boundUsd) substitutionPays++;
    }
    expect(substitutionPays).toBeGreaterThanOrEqual(3);
  }, 60_000);
});

describe.runIf(hasDatasets("the bunker reference cases"))("the bunker solver on the reference cases", () => {
  const read = (name: string) => JSON.parse(readFileSync(dataset("cases", "bunker", `${name}.json`), "utf8"));

  it("reaches the optimum of fleet-3", async () => {
    const plan = await solveAndCheck(parseBunkerProblem(read("fleet-3")));
    expect(plan.costUsd).toBeCloseTo(read("expected")["fleet-3"].bestUsd, 2);
  });

  it("gives a checked plan and a true bound for fleet-10 when its work runs out", async () => {
    const problem = parseBunkerProblem(read("fleet-10"));
    const plan = await solveBunker(problem, { work: 0.02 });
    expect(checkBunker(problem, plan)).toMatchObject({
      violations: [],
      costUsd: expect.closeTo(plan.costUsd, 1),
    });
    expect(plan.boundUsd).toBeLessThan(read("expected")["fleet-10"].bestUsd);
  });
});
