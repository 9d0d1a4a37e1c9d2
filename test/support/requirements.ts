import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Says whether a suite can run. A missing requirement is announced, and is a failure in CI. */
export function canRun(suite: string, available: boolean, needs: string): boolean {
  if (available) return true;
  if (process.env.CI === "true") throw new Error(`${suite} needs ${needs}, and CI may skip nothing`);
  process.stderr.write(`Skipped ${suite}: it needs ${needs}.\n`);
  return false;
}

export const repositoryRoot = resolve(import.meta.dirname, "../..");

export const dataset = (...path: string[]): string =>
  resolve(repositoryRoot, process.env.FAIRWAY_DATASETS ?? "../shared", ...path);

export const hasDatasets = (suite: string): boolean =>
  canRun(suite, existsSync(dataset("cases")), "the public datasets (set FAIRWAY_DATASETS)");
