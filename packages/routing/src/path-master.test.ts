import { LinearModel, type Term } from "@fairway/solver";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PathMaster } from "./path-master.ts";

const ROWS = 5;
const upTo = (max: number) => fc.integer({ min: 0, max });
const paths = fc.record({
  cost: upTo(60),
  uses: fc.array(upTo(ROWS - 1), { maxLength: 3 }),
  tag: fc.constant(0),
});
const demandLists = fc.array(
  fc.record({ units: upTo(9), rejectCost: upTo(100), paths: fc.array(paths, { maxLength: 5 }) }),
  { minLength: 1, maxLength: 12 },
);
const rowLists = fc.array(fc.record({ max: upTo(15) }), { minLength: ROWS, maxLength: ROWS });

describe("the path master", () => {
  it("reaches the optimum of the LP over all paths, with a true bound in every round", async () => {
    const property = fc.asyncProperty(
      rowLists,
      demandLists,
      fc.constantFrom(2, Infinity),
      async (rows, demands, newPaths) => {
        const model = new LinearModel();
        const loads = rows.map((): Term[] => []);
        for (const { units, rejectCost, paths } of demands) {
          const options = [...paths, { cost: rejectCost, uses: [] }].map(({ cost, uses }): Term => {
            const term = [model.addVariable({ cost }), 1] as const;
            for (const row of uses) loads[row]!.push(term);
            return term;
          });
          model.addConstraint(options, { min: units, max: units });
        }
        rows.forEach((row, index) => model.addConstraint(loads[index]!, row));
        const { objective } = await model.solve({ work: 10 });

        const master = new PathMaster<number>(rows, demands);
        do {
          expect(await master.solve({ newPaths })).toBe("optimal");
          demands.forEach(({ paths }, demand) => paths.forEach((path) => master.offerPath(demand, path)));
          expect(master.cost - master.possibleGain()).toBeLessThanOrEqual(objective + 1e-6);
        } while (master.possibleGain() > 0);
        expect(master.cost).toBeCloseTo(objective, 5);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("forgets the restored flows of a demand that has shrunk to nothing", async () => {
    const master = new PathMaster<number>([{ max: 9 }], [{ units: 0, rejectCost: 100 }]);
    master.restoreRejection(0, { units: 2, basic: true });
    master.addPath(0, { cost: 10, uses: [0], tag: 0 }, { units: 3, basic: true });
    await master.solve();
    expect(master.cost).toBe(0);
  });

  it("prices a balance row by the side column that feeds it", async () => {
    const master = new PathMaster<string>([{ min: 2, max: 2 }], [{ units: 5, rejectCost: 100 }]);
    master.addColumn({ cost: 0, uses: [0], tag: "spare" });
    const lease = master.addColumn({ cost: 30, uses: [], yields: [0], tag: "lease" });
    master.addPath(0, { cost: 10, uses: [0], tag: "carry" });
    await master.solve();
    expect([master.cost, lease.units, master.prices[0]]).toEqual([5 * 10 + 3 * 30, 3, 30]);
  });
});
