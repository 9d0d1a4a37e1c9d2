import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { repositoryRoot } from "@fairway/test/requirements";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { NoPlanError, WorkerPool } from "./index.ts";

const limit = { work: 1 };
let folder: string;

beforeAll(async () => {
  // The bundle finds `highs` only from inside the repository.
  const cache = join(repositoryRoot, ".cache");
  mkdirSync(cache, { recursive: true });
  folder = mkdtempSync(join(cache, "worker-pool-"));
  await build({
    entryPoints: [join(import.meta.dirname, "worker.fixture.ts")],
    outfile: join(folder, "worker.mjs"),
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

function openPool({ size = 1, graceSeconds = 60, entry = "worker.mjs" } = {}) {
  const pool = new WorkerPool(pathToFileURL(join(folder, entry)), size, graceSeconds);
  onTestFinished(() => pool.close());
  return pool;
}

describe("a worker pool", () => {
  it("gives each of more jobs than workers its own answer", async () => {
    const pool = openPool({ size: 2 });
    const plans = await Promise.all(
      [0.5, 1.5, 2.5, 3.5, 4.5].map((least) => pool.solve("roundUp", least, limit)),
    );
    expect(plans).toEqual([1, 2, 3, 4, 5]);
  });

  it("starts a worker only when the others are busy, up to its size", async () => {
    const pool = openPool({ size: 2 });
    const thread = () => pool.solve("thread", null, limit);
    expect(await thread()).toBe(await thread());
    expect(new Set(await Promise.all([thread(), thread(), thread()])).size).toBe(2);
  });

  it("passes on a NoPlanError and keeps the worker", async () => {
    const pool = openPool();
    const before = await pool.solve("thread", null, limit);
    await expect(pool.solve("refuse", null, limit)).rejects.toEqual(new NoPlanError("the tank is too small"));
    expect(await pool.solve("thread", null, limit)).toBe(before);
  });

  it("tries a job again after its worker dies", async () => {
    expect(await openPool().solve("exitOnce", join(folder, "died"), limit)).toBe("second try");
  });

  it("fails with one line after two aborts, and replaces the worker", async () => {
    const pool = openPool();
    const before = await pool.solve("thread", null, limit);
    await expect(pool.solve("abort", null, limit)).rejects.toThrow(
      /^the abort solver failed: Aborted\(OOM\)$/,
    );
    expect(await pool.solve("thread", null, limit)).not.toBe(before);
  });

  it("keeps a huge uncaught error out of its message and off standard error", async () => {
    const write = vi.spyOn(process.stderr, "write");
    onTestFinished(() => write.mockRestore());
    await expect(openPool().solve("throwUncaught", null, limit)).rejects.toThrow(/^.{1,400}$/);
    expect(write).not.toHaveBeenCalled();
  });

  it("stops a worker that ignores its time limit", async () => {
    const pool = openPool({ graceSeconds: 0.1 });
    await expect(pool.solve("spin", null, { seconds: 0.1 })).rejects.toBeInstanceOf(NoPlanError);
    expect(await pool.solve("roundUp", 6.5, limit)).toBe(7);
  });

  it("names an unknown model or a missing entry file", async () => {
    await expect(openPool().solve("stowage", null, limit)).rejects.toThrow("no solver is named stowage");
    await expect(openPool({ entry: "absent.mjs" }).solve("thread", null, limit)).rejects.toThrow(
      "absent.mjs",
    );
  });

  it("stays usable after a problem that is not plain data", async () => {
    const pool = openPool();
    await expect(pool.solve("roundUp", () => 1, limit)).rejects.toThrow("could not be cloned");
    expect(await pool.solve("roundUp", 0.5, limit)).toBe(1);
  });

  it("rejects running, waiting and later jobs once closed", async () => {
    const pool = openPool();
    const jobs = Promise.allSettled([pool.solve("spin", null, limit), pool.solve("thread", null, limit)]);
    await pool.close();
    const closed = { status: "rejected", reason: new Error("the solver pool is closed") };
    expect(await jobs).toEqual([closed, closed]);
    await expect(pool.solve("thread", null, limit)).rejects.toEqual(closed.reason);
  });
});
