import { existsSync, readdirSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Policy, policySchema, say } from "@fairway/domain";
import { type EventLog, type Logger, type LogLevel, untilShutdown } from "@fairway/runtime";
import { type Carrier, sampleCarrier, simulate } from "@fairway/simulator";
import { Command } from "commander";
import { aboveZero, notEmpty, seedOption, withExamples } from "../arguments.ts";
import { DutyOfficer } from "../demo/duty-officer.ts";
import { Show, SHOW_TOPICS } from "../demo/show.ts";
import { runEngine } from "../engine.ts";
import { logLevelOption, usingLog } from "../log-options.ts";
import { note, print } from "../output.ts";
import { approveOption } from "../policy-options.ts";
import { SERVICES } from "../services.ts";

interface DemoOptions {
  days: number;
  speed: number;
  seed: number;
  data?: string;
  approve: Policy["approval"]["mode"];
  logLevel: LogLevel;
}

export const demoCommand = (): Command =>
  withExamples(
    new Command("demo")
      .summary("watch the engine run a simulated carrier")
      .description(
        "Runs all services live on the embedded log, feeds them a simulated carrier, " +
          "and prints alerts and decisions in an operator's words.",
      )
      .option("--days <number>", "how many days to simulate", aboveZero, 2)
      .option("--speed <number>", "simulated hours a second", aboveZero, 1)
      .addOption(seedOption())
      .option("--data <dir>", "keep the log in this new directory", notEmpty)
      .addOption(approveOption().default("policy"))
      .addOption(logLevelOption("warn"))
      .action(demo),
    "fairway demo",
    "fairway demo --days 14 --speed 4 --seed 7",
    "fairway demo --approve none --speed 0.1 --data ./demo-data    # you decide",
  );

async function demo(options: DemoOptions): Promise<void> {
  const { data } = options;
  if (data !== undefined && existsSync(data) && readdirSync(data).length > 0) {
    throw new Error(`--data: ${data} is not empty; the demo needs a log of its own`);
  }
  const signal = untilShutdown();
  const dataDir = data ?? (await mkdtemp(join(tmpdir(), "fairway-demo-")));
  const carrier = sampleCarrier();
  try {
    await usingLog({ dataDir, prefix: "" }, options.logLevel, async (log, logger) => {
      await print(introduction(carrier, dataDir, options));
      await perform(carrier, options, { log, logger, signal });
    });
  } finally {
    if (data === undefined) await rm(dataDir, { recursive: true, force: true });
  }
  note(data === undefined ? "The simulation is over." : `The simulation is over. Its log stays in ${data}.`);
}

async function perform(
  carrier: Carrier,
  options: DemoOptions,
  { log, logger, signal: interrupted }: { log: EventLog; logger: Logger; signal: AbortSignal },
): Promise<void> {
  // Whichever ends first, the engine or the show, ends the other.
  const curtain = new AbortController();
  const signal = AbortSignal.any([interrupted, curtain.signal]);
  const officer = options.approve === "policy" ? new DutyOfficer() : undefined;
  const reader = await log.openReader(SHOW_TOPICS);
  const parts = [
    runEngine(log, SERVICES, { policy: briskPolicy(options.approve), format: "avro", signal, logger }),
    new Show(log, reader, { speed: options.speed, officer, signal }).play(simulate(carrier, options)),
  ];
  await Promise.allSettled(parts.map((part) => part.finally(() => curtain.abort())));
  await reader.close();
  await Promise.all(parts);
}

function briskPolicy(mode: DemoOptions["approve"]): Policy {
  const brisk = { quietSeconds: 0.3, maxWaitSeconds: 1, solveSeconds: 3 };
  return policySchema.parse({ approval: { mode }, bunker: brisk, allocation: brisk });
}

function introduction(carrier: Carrier, dataDir: string, { days, speed, approve }: DemoOptions): string {
  const vessels = carrier.services.flatMap((service) => service.vessels);
  const script = process.argv[1]!;
  const fairway = script.endsWith(".js") ? `node ${script}` : "fairway";
  return [
    `${carrier.name} is a fictional carrier with ${say.count(vessels.length, "vessel")} and ${say.count(carrier.ports.length, "port")}. All its events are simulated.`,
    `Playing ${say.hours(24 * days)} at ${say.hours(speed)} a second. Ctrl-C stops it.`,
    "A costly decision waits for a person. To approve one from another terminal:",
    `  ${fairway} approve ID --data ${dataDir}`,
    ...(approve === "policy" ? ["If you do not, a simulated duty officer does."] : []),
    "",
  ].join("\n");
}
