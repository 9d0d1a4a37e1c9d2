import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { twoCalls } from "../../services/bunker/src/model.fixture.ts";
import { fairway, outputOf, scratchDirectory } from "../support/cli.ts";
import { dataset, hasDatasets } from "../support/requirements.ts";

const solveBunker = (files: Record<string, string>, ...flags: string[]) =>
  fairway(["solve", "bunker", ...Object.keys(files), ...flags], { cwd: scratchDirectory(files) });

// The tank has room for 80 t at 500 USD, the other 40 t cost 600 each, and each stem costs 1,000.
const small = JSON.stringify(twoCalls());

it("prints a plan as JSON", async () => {
  expect(JSON.parse(await outputOf(solveBunker({ "small.json": small }, "--json")))).toMatchObject({
    costUsd: 66_000,
    solveSeconds: expect.any(Number),
    purchases: [
      { call: 0, tonnes: 80 },
      { call: 1, tonnes: 40 },
    ],
  });
});

it("sums a plan up in words", async () => {
  const summary = await outputOf(solveBunker({ "small.json": small }));

  expect(summary).toContain("Cost USD 66,000");
  expect(summary).toContain("Buys 120 t in 2 purchases");
});

it("names the fault of each bad file in one line, and solves the others", async () => {
  const { status, stdout, stderr } = await solveBunker({
    "cut.json": small.slice(0, 20),
    "negative.json": JSON.stringify(twoCalls({ stemUsd: -1 })),
    "dry.json": JSON.stringify(twoCalls({ spotUsdPerTonne: {} })),
    "small.json": small,
  });

  expect(status).toBe(1);
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^fairway: cut.json:1:21: not valid JSON/),
    "fairway: negative.json: vessels[0].calls[0].stemUsd: must be at least 0",
    expect.stringMatching(/^fairway: dry.json: \w/),
  ]);
  expect(stdout).toMatch(/^small.json: solved/);
});

describe.runIf(hasDatasets("solving the reference cases"))("on the reference cases", () => {
  const solveCase = async (model: string, name: string) => ({
    plan: JSON.parse(
      await outputOf(fairway(["solve", model, dataset("cases", model, `${name}.json`), "--json"])),
    ),
    expected: JSON.parse(readFileSync(dataset("cases", model, "expected.json"), "utf8"))[name],
  });

  it("reaches the best cost of recovery/delay-3", async () => {
    const { plan, expected } = await solveCase("recovery", "delay-3");

    expect(plan.costUsd).toBeCloseTo(expected.bestUsd, 1);
  });

  it("comes within 0.05% of the bound of allocation/baltic-6w", async () => {
    const { plan, expected } = await solveCase("allocation", "baltic-6w");

    expect(Math.abs(plan.profitUsd / expected.boundUsd - 1)).toBeLessThan(0.0005);
  });
});
