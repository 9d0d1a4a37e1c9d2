import { say } from "@fairway/domain";
import type { LogRecord } from "@fairway/runtime";
import { decode, isDecision } from "@fairway/schemas";
import { Command } from "commander";
import { withExamples } from "../arguments.ts";
import { FILES_HELP, readEventLines } from "../event-files.ts";
import { jsonLine, note, outputClosed, print } from "../output.ts";
import { approveOption, loadPolicy, policyOption, type PolicyOptions } from "../policy-options.ts";
import { Replayer } from "../replayer.ts";
import { createServices, SERVICES } from "../services.ts";

export const replayCommand = (): Command =>
  withExamples(
    new Command("replay")
      .summary("run the engine over files of events")
      .description(
        "Runs the engine over files of events, and prints each event for subscribers as JSON with its topic. " +
          "The same input always gives the same output. A bad line becomes a dead letter.",
      )
      .argument("<file...>", FILES_HELP)
      .addOption(policyOption())
      .addOption(approveOption().default("all"))
      .action(replay),
    "fairway replay events.jsonl > results.jsonl",
    "fairway simulate --days 7 | fairway replay - --approve policy",
  );

interface Tally {
  lines: number;
  alerts: number;
  decisions: number;
  deadLetters: number;
}

async function replay(files: string[], options: PolicyOptions): Promise<void> {
  const policy = await loadPolicy(options);
  const services = createServices(SERVICES, { policy, format: "avro", limit: (work) => ({ work }) });
  const replayer = new Replayer(services.tasks.map((create) => create()));
  const tally = { lines: 0, alerts: 0, decisions: 0, deadLetters: 0 };
  try {
    for await (const line of readEventLines(files)) {
      if (outputClosed.aborted) return;
      tally.lines++;
      if ("fault" in line) note(`${line.place}: ${line.fault}`);
      await show(await replayer.feed(line), tally);
    }
    await show(await replayer.finish(), tally);
  } finally {
    await services.close();
  }
  const results = [
    say.count(tally.alerts, "alert"),
    say.count(tally.decisions, "decision"),
    say.count(tally.deadLetters, "dead letter"),
  ];
  note(`Replayed ${say.count(tally.lines, "line")}: ${say.list(results)}.`);
}

async function show(records: readonly LogRecord[], tally: Tally): Promise<void> {
  for (const { topic, value } of records) {
    const event = decode(value!);
    if (event.type === "AlertChanged" && event.status === "raised") tally.alerts++;
    if (isDecision(event) && event.status === "proposed") tally.decisions++;
    if (event.type === "InputRefused") tally.deadLetters++;
    await print(jsonLine(event, topic));
  }
}
