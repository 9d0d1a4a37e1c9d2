import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { fairway, outputOf, scratchDirectory, startFairway } from "../support/cli.ts";

it("shows alerts and every kind of decision in words, and leaves nothing behind", async () => {
  const temporary = scratchDirectory();

  const show = await outputOf(
    fairway(["demo", "--days", "1", "--speed", "4"], { env: { TMPDIR: temporary } }),
  );

  expect(show).toContain("simulated");
  for (const heading of ["ALERT", "RECOVERY", "BUNKER", "ROUTING", "REPOSITIONING"]) {
    expect(show).toMatch(new RegExp(`\\d\\d:\\d\\d UTC  (URGENT )?${heading} `));
  }
  expect(show).toMatch(/applied\. Costs USD [\d,]+, against USD [\d,]+/);
  expect(show).not.toContain("DEAD LETTER");
  expect(readdirSync(temporary)).toEqual([]);
});

it("takes an approval from another terminal, and stops when interrupted", async () => {
  const demo = startFairway(["demo", "--approve", "none", "--speed", "0.001"]);
  const [, dataDir] = await demo.says("stdout", /approve ID --data (\S+)\n/);
  const [, decision] = await demo.says("stdout", /(bunker-\d+) proposed/);

  await outputOf(fairway(["approve", decision, "--by", "Ana", "--data", dataDir]));

  await demo.says("stdout", new RegExp(`${decision} applied by Ana`));
  expect((await demo.stop("SIGINT")).status).toBe(0);
});
