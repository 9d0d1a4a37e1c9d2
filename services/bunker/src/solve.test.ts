import { readFileSync } from "node:fs";
import { NoPlanError } from "@fairway/solver";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkBunker } from "./check.ts";
import { buy, contract, grades, tank, twoCalls, withGasOil } from "./model.fixture.ts";
import { parseBunkerProblem, type BunkerProblem, type Purchase } from "./model.ts";
import { solveBunker } from "./solve.ts";

async function solveAndCheck(problem: BunkerProblem) {
  const plan = await solveBunker(problem, { work: 60 });
  const check = checkBunker(problem, plan);
  expect(check.violations).toEqual([]);
  expect(plan.costUsd).toBeCloseTo(check.costUsd, 1);
  expect(plan.boundUsd).toBeGreaterThanOrEqual(0.9975 * plan.costUsd);
  return plan;
}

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

  it("plans nothing for an empty fleet", async () => {
    expect(await solveAndCheck({ grades, vessels: [], contracts: [] })).toMatchObject({
      costUsd: 0,
      purchases: [],
    });
  });
});

const whole = (min: number, max: number) => fc.integer({ min, max });
const sometimes = <T>(value: fc.Arbitrary<T>) => fc.oneof(fc.constant(undefined), value);

function problems(gradeIds: string[], vesselCount: number, callCount: number, tonnes: fc.Arbitrary<number>) {
  const byGrade = (value: fc.Arbitrary<number>) =>
    fc.record(Object.fromEntries(gradeIds.map((id) => [id, value])), { requiredKeys: [] });
  const call = fc.record({
    port: fc.constantFrom("SGSIN", "LKCMB"),
    stemUsd: whole(0, 200),
    spotUsdPerTonne: byGrade(whole(400, 700)),
    burnTonnes: byGrade(tonnes),
    orderedTonnes: sometimes(byGrade(tonnes)),
    closed: fc.constantFrom(undefined, undefined, undefined, true as const),
  });
  const vessel = fc.record({
    onBoardTonnes: tonnes,
    calls: fc.array(call, { minLength: callCount, maxLength: callCount }),
  });
  const terms = fc.record({
    usdPerTonne: whole(0, 700),
    minTonnes: tonnes,
    shortfallUsdPerTonne: whole(0, 900),
  });
  return fc
    .tuple(fc.array(vessel, { minLength: 1, maxLength: vesselCount }), terms, sometimes(whole(100, 3000)))
    .map(([vessels, deal, shortUsdPerTonne]): BunkerProblem => ({
      grades,
      shortUsdPerTonne,
      contracts: [contract({ ...deal, maxTonnes: deal.minTonnes + 1, toHour: 300 })],
      vessels: vessels.map(({ onBoardTonnes, calls }, index) => ({
        id: `V${index}`,
        tanks: gradeIds.map((grade) =>
          tank({ grade, onBoardTonnes, capacityTonnes: 4, reserveTonnes: 1, endTonnes: 2 }),
        ),
        calls: calls.map((fields, position) => ({ ...fields, hour: position * 100 })),
      })),
    }));
}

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

  it("always has a plan at the checker's cost when missing tonnes have a price", async () => {
    const fractional = whole(0, 400).map((hundredths) => hundredths / 100);
    const property = fc.asyncProperty(problems(["VLSFO", "MGO"], 3, 5, fractional), async (problem) => {
      await solveAndCheck({ ...problem, shortUsdPerTonne: problem.shortUsdPerTonne ?? 5000 });
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });
});

describe.runIf(hasDatasets("the bunker reference cases"))("the bunker solver on the reference cases", () => {
  const read = (name: string) => JSON.parse(readFileSync(dataset("cases", "bunker", `${name}.json`), "utf8"));

  it("reaches the optimum of fleet-3", async () => {
    const plan = await solveAndCheck(parseBunkerProblem(read("fleet-3")));
    expect(plan.costUsd).toBeCloseTo(read("expected")["fleet-3"].bestUsd, 2);
  });

  it("gives a checked plan and a true bound for fleet-10 when its work runs out", async () => {
    const problem = parseBunkerProblem(read("fleet-10"));
    const plan = await solveBunker(problem, { work: 0.5 });
    expect(checkBunker(problem, plan)).toMatchObject({
      violations: [],
      costUsd: expect.closeTo(plan.costUsd, 1),
    });
    expect(plan.boundUsd).toBeLessThan(read("expected")["fleet-10"].bestUsd);
  });
});
