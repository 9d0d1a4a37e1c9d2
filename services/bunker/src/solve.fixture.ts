import fc from "fast-check";
import { expect } from "vitest";
import { checkBunker } from "./check.ts";
import { contract, grades, tank } from "./model.fixture.ts";
import type { BunkerPlan, BunkerProblem } from "./model.ts";
import { BunkerSolver } from "./solve.ts";

/** Solves, and expects a plan that keeps every rule, at the checker's cost, proved within 0.25%. */
export async function solveAndCheck(
  problem: BunkerProblem,
  solver = new BunkerSolver(),
): Promise<BunkerPlan> {
  const plan = await solver.solve(problem, { work: 60 });
  const check = checkBunker(problem, plan);
  expect(check.violations).toEqual([]);
  expect(plan.costUsd).toBeCloseTo(check.costUsd, 1);
  expect(plan.boundUsd).toBeGreaterThanOrEqual(0.9975 * plan.costUsd);
  return plan;
}

export const whole = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const sometimes = <T>(value: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> =>
  fc.oneof(fc.constant(undefined), value);

/** Tiny problems with every optional field. */
export function problems(
  gradeIds: string[],
  vesselCount: number,
  callCount: number,
  tonnes: fc.Arbitrary<number>,
): fc.Arbitrary<BunkerProblem> {
  const byGrade = (value: fc.Arbitrary<number>) =>
    fc.record(Object.fromEntries(gradeIds.map((id) => [id, value])), { requiredKeys: [] });
  const call = fc.record({
    port: fc.constantFrom("SGSIN", "LKCMB"),
    stemUsd: whole(0, 200),
    spotUsdPerTonne: byGrade(whole(400, 700)),
    burnTonnes: byGrade(tonnes),
    orderedTonnes: sometimes(byGrade(tonnes)),
    minStemTonnes: sometimes(byGrade(tonnes)),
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
      grades: gradeIds.length > 2 ? [...grades, { id: "BIO", replaces: ["VLSFO", "MGO"] }] : grades,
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
