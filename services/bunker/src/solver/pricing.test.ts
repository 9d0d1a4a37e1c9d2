import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { BunkerProblem } from "../model.ts";
import { PlainBunkerModel } from "../plain/model.ts";
import { problems, whole } from "../solve.fixture.ts";
import { Effort } from "./effort.ts";
import { bestOffers, indexFleet } from "./fleet.ts";
import { pricesAt } from "./markets.ts";
import { Pricing } from "./pricing.ts";
import { boundVessel } from "./vessel-bound.ts";

const tonnes = whole(0, 250).map((hundredths) => hundredths / 100);

/** Prices a lone vessel on the spot market, and solves it by the plain MIP. */
async function priceBothWays(drawn: BunkerProblem) {
  const problem = { ...drawn, contracts: [] };
  const fleet = indexFleet(problem);
  const ship = fleet.ships[0]!;
  const offers = ship.tanks.map((tank) => bestOffers(tank, pricesAt(fleet, new Float64Array())));
  const { objective } = await new PlainBunkerModel(problem).model.solve({ work: 60 });
  return { fleet, pricing: new Pricing(ship, offers, new Effort({ work: 1 })), bestUsd: objective };
}

describe("pricing a vessel", () => {
  it("is exact for one tank", async () => {
    const property = fc.asyncProperty(problems(["VLSFO"], 1, 7, tonnes), async (problem) => {
      const { fleet, pricing, bestUsd } = await priceBothWays(problem);
      expect(pricing.plain.costUsd).toBeCloseTo(bestUsd, 1);
      expect(pricing.pattern(fleet)?.costUsd ?? Infinity).toBeCloseTo(bestUsd, 1);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("brackets the optimum where grades substitute", async () => {
    let substitutionPays = 0;
    const vessels = fc.oneof(
      problems(["VLSFO", "MGO"], 1, 5, tonnes),
      problems(["VLSFO", "MGO", "BIO"], 1, 4, tonnes),
    );
    const property = fc.asyncProperty(vessels, async (problem) => {
      const { fleet, pricing, bestUsd } = await priceBothWays(problem);
      const knownUsd = pricing.substitute().pattern(fleet)?.costUsd;
      if (knownUsd === undefined) return;
      expect(knownUsd).toBeGreaterThan(bestUsd - 0.05);
      const { boundUsd } = boundVessel(pricing, { knownUsd, toleranceUsd: 0, steps: 20 });
      expect(boundUsd).toBeLessThan(bestUsd + 0.05);
      if (knownUsd < pricing.plain.costUsd - 1) substitutionPays++;
    });
    await fc.assert(property, { seed: 2, numRuns: 120 });
    expect(substitutionPays).toBeGreaterThan(30);
  });
});
