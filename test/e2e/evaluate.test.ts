import { describe, expect, it } from "vitest";
import { fairway, outputOf, scratchDirectory } from "../support/cli.ts";
import { dataset, hasDatasets } from "../support/requirements.ts";

const evaluate = (instance: string, ...flags: string[]) =>
  fairway([
    "evaluate",
    ...["--linerlib", dataset("linerlib", "data"), "--instance", instance],
    ...["--network", dataset("linerlib", "networks", `${instance}-base.json`), ...flags],
  ]);

describe.runIf(hasDatasets("the evaluate command"))("evaluate", () => {
  it("prints a network's week as JSON", async () => {
    expect(JSON.parse(await outputOf(evaluate("Baltic", "--json")))).toMatchObject({
      profitUsd: expect.closeTo(244_769, 0),
      flowUsd: 1_188_384,
      charterUsd: 252_000,
      solveSeconds: expect.any(Number),
      violations: [],
    });
  });

  it("names a network's faults above its figures", async () => {
    expect(await outputOf(evaluate("Mediterranean"))).toMatch(
      /service 1 cannot call weekly with 1 vessel.*Best flow +USD 1,737,060/s,
    );
  });

  it("takes another case, another demand and the further rules", async () => {
    const demand =
      "Origin,Destination,FFEPerWeek,Revenue_1,TransitTime\nDEBRV,DKAAR,10,900,9\nDEBRV,RULED,7,900,1";
    const directory = scratchDirectory({ "demand.csv": demand });
    const flags = [
      "--case",
      "low",
      "--demand",
      `${directory}/demand.csv`,
      "--transit-times",
      "--balance-empties",
    ];

    expect(JSON.parse(await outputOf(evaluate("Baltic", ...flags, "--json")))).toMatchObject({
      charterUsd: 7 * (4 * 7000 + 2 * 11_000),
      carriedFfe: 10,
      rejectedFfe: 7,
      emptyFfe: 10,
      violations: ["the network sails 4 vessels of Feeder_450, but the fleet has 3"],
    });
  });
});
