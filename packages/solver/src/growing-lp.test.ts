import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { GrowingLp } from "./growing-lp.ts";

describe("a growing LP", () => {
  let lp: GrowingLp;

  // Ten units are needed, and cost 3 each.
  beforeEach(async () => {
    lp = await GrowingLp.create([{ min: 10, max: Infinity }]);
    lp.addColumns([{ cost: 3, entries: [[0, 1]] }]);
  });
  afterEach(() => lp.dispose());

  it("takes a cheaper column, and lowers the dual", () => {
    expect(lp.solve()).toMatchObject({ objective: 30, duals: Float64Array.of(3) });
    expect(lp.addColumns([{ cost: 4, entries: [[0, 2]] }])).toBe(1);
    expect(lp.solve()).toEqual({ objective: 20, values: Float64Array.of(0, 5), duals: Float64Array.of(2) });
  });

  it("keeps its basis when an unused column goes", () => {
    lp.addColumns([{ cost: 4, entries: [[0, 2]] }]);
    lp.solve();
    lp.removeColumns([0]);
    const { iterations } = lp;
    expect(lp.solve()?.values).toEqual(Float64Array.of(5));
    expect(lp.iterations).toBe(iterations);
  });

  it("follows new costs and bounds, and has no solution when they leave none", () => {
    lp.setCost(0, 5);
    expect(lp.solve()?.objective).toBe(50);
    lp.setBounds(0, 0, 9);
    expect(lp.solve()).toBeUndefined();
  });
});
