import { readFileSync } from "node:fs";
import { NoPlanError } from "@fairway/solver";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import { describe, expect, it } from "vitest";
import { checkRecovery } from "../check.ts";
import { cheapestByEnumeration } from "../enumerate.fixture.ts";
import { fleetProblem } from "../fleet-problems.fixture.ts";
import { parseRecoveryProblem, type RecoveryPlan, type RecoveryProblem } from "../model.ts";
import { solvePlain } from "../plain/plain-model.ts";
import { solveRecovery } from "../solve.ts";
import { tinyProblem } from "../tiny-problems.fixture.ts";

const AMPLE = { work: 100 };
const CENT = 0.01;
const SLOW = { timeout: 120_000 };
const seeds = (count: number) => [...Array(count).keys()];

function expectSound(problem: RecoveryProblem, plan: RecoveryPlan, optimumUsd: number, label: string) {
  const check = checkRecovery(problem, plan);
  expect(check.violations, label).toEqual([]);
  expect(plan.costUsd, label).toBeCloseTo(check.costUsd, 2);
  expect(plan.boundUsd, label).toBeLessThanOrEqual(optimumUsd + CENT);
}

function expectProved(problem: RecoveryProblem, plan: RecoveryPlan, optimumUsd: number, label: string) {
  expectSound(problem, plan, optimumUsd, label);
  expect(plan.boundUsd, label).toBeGreaterThanOrEqual(plan.costUsd * 0.9999 - CENT);
}

describe("the solver on seeded problems", () => {
  it.each([
    { rules: "the core rules", extended: false, count: 50 },
    { rules: "every option", extended: true, count: 250 },
  ])("agrees with enumeration under $rules", SLOW, async ({ extended, count }) => {
    let feasible = 0;
    for (const seed of seeds(count)) {
      const problem = tinyProblem(seed, { extended });
      const optimumUsd = cheapestByEnumeration(problem);
      const solving = solveRecovery(problem, AMPLE);
      if (optimumUsd === undefined) {
        await expect(solving, `seed ${seed}`).rejects.toThrow(/^Vessel V\d cannot make call|^The berths at/);
        continue;
      }
      feasible++;
      expectProved(problem, await solving, optimumUsd, `seed ${seed}`);
    }
    expect(feasible).toBeGreaterThan(count / 2);
    expect(feasible).toBeLessThan(count);
  });

  it("agrees with the plain model on small fleets", SLOW, async () => {
    for (const seed of seeds(20)) {
      const problem = fleetProblem(seed, { vessels: 4, calls: 4, slots: 8, cargo: 40 });
      const { costUsd } = await solvePlain(problem, { work: 1000 });
      expectProved(problem, await solveRecovery(problem, AMPLE), costUsd, `seed ${seed}`);
    }
  });

  it("has a feasible plan and a true bound wherever it is cut short", SLOW, async () => {
    let unproved = 0;
    for (const seed of seeds(10)) {
      const problem = fleetProblem(seed, { vessels: 6, calls: 6, slots: 12, cargo: 150 });
      const best = await solveRecovery(problem, AMPLE);
      for (const work of [0, 0.003, 0.01, 0.03]) {
        const plan = await solveRecovery(problem, { work });
        expectSound(problem, plan, best.costUsd, `seed ${seed}, work ${work}`);
        if (plan.boundUsd < 0.999 * plan.costUsd) unproved++;
      }
    }
    expect(unproved).toBeGreaterThan(10);
  });

  it("agrees with the plain model when vessels crowd into single berths", SLOW, async () => {
    let overfull = 0;
    for (const seed of seeds(12)) {
      const problem = fleetProblem(5 * seed, { vessels: 4, calls: 3, slots: 7, cargo: 20 });
      problem.berthLimits = ["P0", "P1"].map((port) => ({ port, berths: 1 }));
      for (const call of problem.vessels.flatMap(({ calls }) => calls)) {
        if (call.port === "P0") Object.assign(call, { stayHours: 60, mayOmit: false });
      }
      const [plain, tailored] = await Promise.allSettled([
        solvePlain(problem, { work: 1000 }),
        solveRecovery(problem, AMPLE),
      ]);
      if (plain.status === "fulfilled" && tailored.status === "fulfilled") {
        expectProved(problem, tailored.value, plain.value.costUsd, `seed ${seed}`);
        continue;
      }
      expect(tailored, `seed ${seed}`).toEqual(plain);
      if (tailored.status === "rejected" && /berths at P0/.test(String(tailored.reason))) overfull++;
    }
    expect(overfull).toBeGreaterThan(0);
  });

  it("gives the same plan for the same work", async () => {
    const solve = () =>
      solveRecovery(fleetProblem(2, { vessels: 12, calls: 7, slots: 18, cargo: 400 }), { work: 0.1 });
    expect(await solve()).toEqual(await solve());
  });

  it("plans a rotation with too many orders to search", SLOW, async () => {
    const problem = fleetProblem(0, { vessels: 2, calls: 40, slots: 12, cargo: 200 });
    const plan = await solveRecovery(problem, { work: 0.5 });
    expectSound(problem, plan, plan.costUsd, "40 calls");
  });

  it("says so when time runs out before any plan is found", async () => {
    const solving = solveRecovery(tinyProblem(0), { seconds: 0 });
    await expect(solving).rejects.toThrow(new NoPlanError("No recovery plan was found within the limit"));
  });
});

describe.runIf(hasDatasets("the recovery reference cases"))("the solver on the reference cases", () => {
  const read = (name: string) => JSON.parse(readFileSync(dataset("cases/recovery", `${name}.json`), "utf8"));

  it.each(["delay-3", "berth-4", "closure-5", "berth-6", "delay-10", "closure-20"])(
    "proves a plan for %s that matches or beats the best known",
    SLOW,
    async (name) => {
      const problem = parseRecoveryProblem(read(name));
      const known = read("expected")[name];
      const plan = await solveRecovery(problem, AMPLE);
      expectProved(problem, plan, known.bestUsd, name);
      expect(plan.costUsd).toBeGreaterThanOrEqual(known.boundUsd - CENT);
    },
  );
});
