import { say } from "@fairway/domain";
import type { Input } from "@fairway/schemas";
import { Command } from "commander";
import { withExamples } from "../arguments.ts";
import { FILES_HELP, readEventLines } from "../event-files.ts";
import { connectionOf, type LogOptions, usingLog, withLogOptions } from "../log-options.ts";
import { jsonLine, note, outputClosed, print } from "../output.ts";
import { Publisher } from "../publisher.ts";

export const ingestCommand = (): Command =>
  withExamples(
    withLogOptions(new Command("ingest"))
      .summary("publish files of events")
      .description(
        "Publishes each event to its topic. A bad line is reported and left out, and makes the exit non-zero. " +
          "Publishing a file again is safe: the engine drops repeats by their id.",
      )
      .argument("<file...>", FILES_HELP)
      .option("--dry-run", "print the events as JSON Lines instead")
      .action(ingest),
    "fairway ingest events.jsonl --kafka localhost:9092",
    "fairway ingest events.jsonl --dry-run > /dev/null",
  );

interface Tally {
  good: number;
  bad: number;
}

async function ingest(
  files: string[],
  options: LogOptions & { dryRun?: true },
  command: Command,
): Promise<void> {
  if (options.dryRun) return report("Read", await forEachInput(files, (input) => print(jsonLine(input))));

  await usingLog(connectionOf(command), options.logLevel, async (log) => {
    const publisher = new Publisher(log);
    const tally = await forEachInput(files, (input) => publisher.publish(input)).finally(() =>
      publisher.flush(),
    );
    report("Published", tally);
  });
}

async function forEachInput(files: string[], take: (input: Input) => Promise<void>): Promise<Tally> {
  const tally = { good: 0, bad: 0 };
  for await (const line of readEventLines(files)) {
    if (outputClosed.aborted) break;
    if ("input" in line) {
      tally.good++;
      await take(line.input);
    } else {
      tally.bad++;
      note(`${line.place}: ${line.fault}`);
    }
  }
  return tally;
}

function report(verb: string, { good, bad }: Tally): void {
  const done = `${verb} ${say.count(good, "event")}`;
  if (bad > 0) throw new Error(`${done.toLowerCase()}, and left out ${say.count(bad, "bad line")}`);
  if (!outputClosed.aborted) note(`${done}.`);
}
