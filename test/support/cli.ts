/** Runs the built command line, as a user would. */
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { repositoryRoot } from "./requirements.ts";

export const FAIRWAY = join(repositoryRoot, "dist/fairway.js");
const PATIENCE_MS = 120_000;

export interface Launch {
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Buffer;
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts a program that is killed when the test ends. It inherits none of our settings or npm's run. */
export function startProgram(program: string, args: string[], { cwd, env, input }: Launch = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(FAIRWAY_|NODE_ENV$|npm_config_local_prefix$)/.test(name),
  );
  const child = spawn(program, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const seen: Outcome = { status: null, stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (seen.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (seen.stderr += text));
  // A program that refuses its arguments reads no input.
  child.stdin.on("error", () => {}).end(input);

  const ended = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ ...seen, status }));
  });
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  const says = (stream: "stdout" | "stderr", pattern: RegExp) =>
    eventually(`${args.join(" ")} prints ${pattern}`, () => {
      const match = pattern.exec(seen[stream]);
      if (!match && child.exitCode !== null && child[stream].closed)
        throw new Error(`It ended: ${seen.stderr}`);
      return match;
    });
  onTestFinished(async () => void (await stop("SIGKILL")));
  return { child, seen, ended, stop, says };
}

export const startFairway = (args: string[], launch?: Launch) =>
  startProgram(process.execPath, [FAIRWAY, ...args], launch);

export const fairway = (args: string[], launch?: Launch) => startFairway(args, launch).ended;

/** The standard output of a program that must succeed. */
export async function outputOf(running: Promise<Outcome>): Promise<string> {
  const { status, stdout, stderr } = await running;
  if (status !== 0) throw new Error(`It exited with ${status}: ${stderr}`);
  return stdout;
}

/** Starts `fairway run`, and waits until it is ready. */
export async function startEngine(args: string[], launch?: Launch) {
  const engine = startFairway(["run", ...args], launch);
  await engine.says("stderr", /"msg":"ready"/);
  return engine;
}

/** The first truthy result of a probe. */
export async function eventually<Result>(what: string, probe: () => Result | Promise<Result>) {
  const deadlineMs = Date.now() + PATIENCE_MS;
  while (Date.now() < deadlineMs) {
    const result = await probe();
    if (result) return result;
    await sleep(50);
  }
  throw new Error(`Gave up waiting until ${what}`);
}

/** A temporary directory with these files, removed when the test ends. */
export function scratchDirectory(files: Record<string, string | Buffer> = {}): string {
  const directory = mkdtempSync(join(tmpdir(), "fairway-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
  return directory;
}

export const toLines = (events: object[]) => events.map((event) => `${JSON.stringify(event)}\n`).join("");

/** The whole lines of JSON Lines. */
export const fromLines = (text: string) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
