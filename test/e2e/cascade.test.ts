import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { repositoryRoot } from "../support/requirements.ts";
import { cascade, delay, opening, policy, standingPlans } from "./cascade.fixture.ts";

it("turns one delay into an alert, a recovery, a new bunker plan and a new repositioning plan", () => {
  const directory = mkdtempSync(join(tmpdir(), "fairway-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  writeFileSync(join(directory, "policy.json"), JSON.stringify(policy));
  const input = [...opening, delay].map((event) => JSON.stringify(event)).join("\n");

  const command = [join(repositoryRoot, "dist/fairway.js"), "replay", "-", "--policy", "policy.json"];
  const { stdout, status } = spawnSync(process.execPath, command, {
    cwd: directory,
    input,
    encoding: "utf8",
  });

  expect(status).toBe(0);
  const events = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const shown = events.filter(
    ({ status, kind }) => status === "applied" || (kind === "vessel-late" && status === "raised"),
  );
  const byType = (a, b) => a.type.localeCompare(b.type);
  expect(shown.slice(0, 3).sort(byType)).toMatchObject(standingPlans);
  expect([...shown.slice(3, 5), ...shown.slice(5).sort(byType)]).toMatchObject(cascade);
  const lastWordOnEachAlert = new Map(
    events.filter(({ alert }) => alert).map(({ alert, status }) => [alert, status]),
  );
  expect(new Set(lastWordOnEachAlert.values())).toEqual(new Set(["cleared"]));
});
