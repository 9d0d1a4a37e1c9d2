import { describe, expect, it } from "vitest";
import { checkBunker } from "./check.ts";
import { buy, contract, twoCalls, withGasOil } from "./model.fixture.ts";
import type { BunkerProblem, Contract, Purchase, Substitution } from "./model.ts";

const check = (problem: BunkerProblem, purchases: Purchase[], substitutions: Substitution[] = []) =>
  checkBunker(problem, { purchases, substitutions });
const under = (terms: Partial<Contract>) => ({ ...twoCalls(), contracts: [contract(terms)] });
const sound = [buy(0, 80), buy(1, 40)];

describe("the bunker checker", () => {
  it("charges one stem for a grade bought from two sources, and the contract's shortfall", () => {
    expect(check(under({}), [buy(0, 80), buy(1, 10), buy(1, 30, { contract: "K" })])).toEqual({
      costUsd: 66_500,
      parts: {
        fuelUsd: 40_000 + 6000 + 16_500,
        stemsUsd: 2000,
        shortfallUsd: 2000,
        excessUsd: 0,
        shortUsd: 0,
      },
      violations: [],
      arrivalTonnes: { V: [{ VLSFO: 20 }, { VLSFO: 40 }, { VLSFO: 20 }] },
      shortTonnes: 0,
    });
  });

  it("charges tonnes above a contract's maximum", () => {
    expect(check(under({}), [buy(0, 50), buy(1, 70, { contract: "K" })]).parts.excessUsd).toBe(800);
  });

  it("reports a broken reserve and end level", () => {
    expect(check(twoCalls(), [buy(0, 45), buy(1, 70)]).violations).toEqual([
      "V call 1 (LKCMB): arrives with 5 t of VLSFO, below 10 t",
      "V: ends with 15 t of VLSFO, below 20 t",
    ]);
  });

  it("prices missing tonnes on each arrival when the problem allows them", () => {
    // It arrives with −40 t against 10 t, and ends with −100 t against 20 t.
    const result = check({ ...twoCalls(), shortUsdPerTonne: 1000 }, []);
    expect(result).toMatchObject({ costUsd: 170_000, shortTonnes: 170, violations: [] });
  });

  it("cuts an ordered stem to what fits, at no cost", () => {
    const result = check(twoCalls({ orderedTonnes: { VLSFO: 95 } }), [buy(1, 40)]);
    expect(result).toMatchObject({ costUsd: 25_000, violations: [] });
    expect(result.arrivalTonnes.V![1]).toEqual({ VLSFO: 40 });
  });

  it.each([
    ["V call 0 (SGSIN): the VLSFO tank overflows by 1 t", twoCalls(), buy(0, 1)],
    ["V call 1 (LKCMB): buys VLSFO at a closed call", twoCalls({}, { closed: true }), buy(0, 0)],
    ["V call 0 (SGSIN): MGO has no spot price", withGasOil(twoCalls()), buy(0, 1, { grade: "MGO" })],
    ["V call 0 (SGSIN): no tank for MGO", twoCalls(), buy(0, 1, { grade: "MGO" })],
    ["V call 1 (LKCMB): unknown contract K", twoCalls(), buy(1, 1, { contract: "K" })],
    ["V call 1 (LKCMB): contract K is not for VLSFO", under({ grade: "MGO" }), buy(1, 1, { contract: "K" })],
    ["V call 1 (LKCMB): contract K is not for this port", under({ ports: [] }), buy(1, 1, { contract: "K" })],
    [
      "V call 1 (LKCMB): contract K does not hold at hour 100",
      under({ toHour: 100 }),
      buy(1, 1, { contract: "K" }),
    ],
    [
      "V call 1 (LKCMB): contract K does not hold at hour 100",
      under({ fromHour: 101 }),
      buy(1, 1, { contract: "K" }),
    ],
    ["W call 0: unknown vessel", twoCalls(), buy(0, 1, { vessel: "W" })],
    ["V call 2: unknown call", twoCalls(), buy(2, 1)],
    ["V call 0 (SGSIN): -1 is not an amount in tonnes", twoCalls(), buy(0, -1)],
    ["V call 0 (SGSIN): NaN is not an amount in tonnes", twoCalls(), buy(0, NaN)],
  ])("reports %s", (violation, problem, extra) => {
    const result = check(problem, [...sound, extra]);
    expect(result.violations).toEqual([violation]);
    expect(result.costUsd).toBeGreaterThanOrEqual(66_000);
  });

  it.each([
    ["V call 0 (SGSIN): VLSFO may not replace MGO", { grade: "VLSFO", replaces: "MGO", tonnes: 1 }],
    [
      "V call 0 (SGSIN): replaces 61 t of VLSFO but burns only 60 t",
      { grade: "MGO", replaces: "VLSFO", tonnes: 61 },
    ],
    ["V: ends with -5 t of MGO, below 0 t", { grade: "MGO", replaces: "VLSFO", tonnes: 55 }],
  ])("reports %s", (violation, swap) => {
    expect(check(withGasOil(twoCalls()), sound, [{ vessel: "V", call: 0, ...swap }]).violations).toContain(
      violation,
    );
  });
});
