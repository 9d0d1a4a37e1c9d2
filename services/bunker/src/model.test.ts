import { describe, expect, it } from "vitest";
import { contract, tank, twoCalls } from "./model.fixture.ts";
import { parseBunkerProblem } from "./model.ts";

const withTanks = (...tanks: unknown[]) => ({ ...twoCalls(), vessels: [{ id: "V", tanks, calls: [] }] });

describe("a bunker problem file", () => {
  it("may hold the fields of live planning", () => {
    const call = { closed: true as const, hour: 0.25, orderedTonnes: { VLSFO: 7.5 }, spotUsdPerTonne: {} };
    const problem = { ...twoCalls(call), shortUsdPerTonne: 5000 };
    expect(parseBunkerProblem(problem)).toEqual(problem);
  });

  it.each([
    ["vessels[0].calls[1].hour: expected a number", twoCalls({}, { hour: NaN })],
    ["vessels[0].calls[1].hour: is before the previous call", twoCalls({}, { hour: -1 })],
    ["vessels[0].calls[0].spotUsdPerTonne.LNG: unknown grade LNG", twoCalls({ spotUsdPerTonne: { LNG: 1 } })],
    ["vessels[0].calls[0].burnTonnes.MGO: V has no MGO tank", twoCalls({ burnTonnes: { MGO: 1 } })],
    ["vessels[0].tanks[1].grade: VLSFO appears twice", withTanks(tank(), tank())],
    ["vessels[0].tanks[0].onBoardTonnes: is above capacityTonnes", withTanks(tank({ onBoardTonnes: 101 }))],
    [
      "grades[0].replaces[0]: unknown grade LNG",
      { ...twoCalls(), grades: [{ id: "VLSFO", replaces: ["LNG"] }] },
    ],
    [
      "contracts[0].maxTonnes: is below minTonnes",
      { ...twoCalls(), contracts: [contract({ maxTonnes: 1 })] },
    ],
    ["shortUsd: unknown field", { ...twoCalls(), shortUsd: 1 }],
  ])("is refused with %s", (message, json) => {
    expect(() => parseBunkerProblem(json)).toThrow(new Error(message));
  });
});
