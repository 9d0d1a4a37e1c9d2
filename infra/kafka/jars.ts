import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";

const MIN_JAVA_VERSION = 17;
const POM = join(import.meta.dirname, "pom.xml");
const POM_HASH = createHash("sha256").update(readFileSync(POM)).digest("hex").slice(0, 12);
const JARS = resolve(import.meta.dirname, "../../.cache", `kafka-${POM_HASH}`);

/** What this machine lacks to run the broker, if anything. Maven is needed only until the jars are cached. */
export function missingTool(): string | undefined {
  const java = spawnSync("java", ["-version"], { encoding: "utf8" });
  const version = java.status === 0 ? Number(/version "(\d+)/.exec(java.stderr)?.[1] ?? 0) : 0;
  if (version < MIN_JAVA_VERSION) return `Java ${MIN_JAVA_VERSION} or later`;
  if (!existsSync(JARS) && spawnSync("mvn", ["--version"]).status !== 0) return "Maven";
  return undefined;
}

/** Kafka's class path. The first call has Maven fetch the jars. */
export async function kafkaClassPath(signal?: AbortSignal): Promise<string> {
  if (!existsSync(JARS)) await fetchJars(signal);
  return join(JARS, "*");
}

/** The folder appears whole or not at all, whoever else is fetching and wherever this is interrupted. */
async function fetchJars(signal?: AbortSignal): Promise<void> {
  await mkdir(dirname(JARS), { recursive: true });
  const staging = await mkdtemp(`${JARS}-partial-`);
  try {
    const goal = ["dependency:copy-dependencies", `-DoutputDirectory=${staging}`];
    await promisify(execFile)("mvn", ["--batch-mode", "--quiet", "--file", POM, ...goal], { signal });
    await rename(staging, JARS);
  } catch (cause) {
    if (existsSync(JARS)) return;
    const { stdout = "", message } = cause as Error & { stdout?: string };
    const reason = /\[ERROR\] (.*)/.exec(stdout)?.[1] ?? message.split("\n")[0];
    throw new Error(`Maven could not fetch Kafka: ${reason}`, { cause });
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
