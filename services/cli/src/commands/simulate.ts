import { readLinerLib } from "@fairway/formats";
import { type Carrier, linerLibCarrier, sampleCarrier, simulate } from "@fairway/simulator";
import { Command } from "commander";
import { seedOption, withExamples, zeroOrMore } from "../arguments.ts";
import { jsonLine, note, outputClosed, print } from "../output.ts";

interface SimulateOptions {
  linerlib?: string;
  instance?: string;
  network?: string;
  days: number;
  seed: number;
}

export const simulateCommand = (): Command =>
  withExamples(
    new Command("simulate")
      .summary("print a simulated carrier's events")
      .description(
        "Prints a simulated carrier's reference data and input events as JSON Lines, in time order. " +
          "The carrier is the built-in sample, or sails a LINER-LIB network.",
      )
      .option("--linerlib <dir>", "the LINER-LIB directory that holds ports.csv")
      .option("--instance <name>", "the LINER-LIB instance, such as Baltic")
      .option("--network <file>", "the services to sail, as JSON")
      .option("--days <number>", "how many days to simulate", zeroOrMore, 7)
      .addOption(seedOption())
      .action(printEvents),
    "fairway simulate --days 28 --seed 1 > events.jsonl",
    "fairway simulate --linerlib data --instance Baltic --network baltic.json --days 28",
  );

async function printEvents(options: SimulateOptions): Promise<void> {
  const carrier = await chooseCarrier(options);
  for (const warning of carrier.warnings) note(`warning: ${warning}`);
  for (const event of simulate(carrier, options)) {
    if (outputClosed.aborted) return;
    await print(jsonLine(event));
  }
}

async function chooseCarrier({ linerlib, instance, network }: SimulateOptions): Promise<Carrier> {
  const flags = Object.entries({ linerlib, instance, network });
  const missing = flags.filter(([, value]) => value === undefined).map(([name]) => `--${name}`);
  if (missing.length === flags.length) return sampleCarrier();
  if (missing.length > 0) throw new Error(`a LINER-LIB carrier needs ${missing.join(" and ")} too`);

  const data = await readLinerLib({ directory: linerlib!, instance: instance!, networkFile: network });
  const carrier = linerLibCarrier(data);
  return { ...carrier, warnings: [...data.warnings, ...carrier.warnings] };
}
