import { readFileSync } from "node:fs";
import { NoPlanError } from "@fairway/solver";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import { describe, expect, it } from "vitest";
import { checkRecovery } from "../check.ts";
import { cheapestByEnumeration } from "../enumerate.fixture.ts";
import { parseRecoveryProblem } from "../model.ts";
import { solvePlain } from "./plain-model.ts";
import { tinyProblem } from "../tiny-problems.fixture.ts";

const AMPLE = { work: 1000 };

describe("the plain model on tiny problems", () => {
  it.each([
    { rules: "the core rules", extended: false, seeds: 50 },
    { rules: "every option", extended: true, seeds: 150 },
  ])("agrees with enumeration under $rules", async ({ extended, seeds }) => {
    let feasible = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const problem = tinyProblem(seed, { extended });
      const bestUsd = cheapestByEnumeration(problem);
      if (bestUsd === undefined) {
        await expect(solvePlain(problem, AMPLE), `seed ${seed}`).rejects.toThrow(NoPlanError);
        continue;
      }
      feasible++;
      const plan = await solvePlain(problem, AMPLE);
      const check = checkRecovery(problem, plan);
      expect(check.violations, `seed ${seed}`).toEqual([]);
      expect(check.costUsd, `seed ${seed}`).toBeCloseTo(bestUsd, 2);
      expect(plan.costUsd, `seed ${seed}`).toBeCloseTo(bestUsd, 2);
      expect(plan.boundUsd, `seed ${seed}`).toBeCloseTo(bestUsd, 1);
    }
    expect(feasible).toBeGreaterThan(seeds / 2);
    expect(feasible).toBeLessThan(seeds);
  });
});

describe.runIf(hasDatasets("the recovery reference cases"))("the plain model on the reference cases", () => {
  const read = (name: string) => JSON.parse(readFileSync(dataset("cases/recovery", `${name}.json`), "utf8"));

  it.each(["delay-3", "closure-5"])("proves the known optimum of %s", async (name) => {
    const problem = parseRecoveryProblem(read(name));
    const { bestUsd } = read("expected")[name];

    const plan = await solvePlain(problem, AMPLE);

    expect(plan.costUsd).toBeCloseTo(bestUsd, 1);
    expect(plan.boundUsd).toBeCloseTo(bestUsd, 1);
    expect(checkRecovery(problem, plan)).toMatchObject({
      violations: [],
      costUsd: expect.closeTo(bestUsd, 1),
    });
  });

  it("says so when the limit runs out before any plan is found", async () => {
    const solving = solvePlain(parseRecoveryProblem(read("berth-4")), { seconds: 0 });
    await expect(solving).rejects.toThrow(new NoPlanError("No recovery plan was found within the limit"));
  });
});
