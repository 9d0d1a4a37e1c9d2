import { expect } from "vitest";
import type { EventLog, LogRecord } from "./event-log.ts";
import { logger, readAll, record, spec, texts } from "./records.fixture.ts";
import { runTask } from "./run-task.ts";
import type { Task } from "./task.ts";

export type Fault = "none" | "before commit" | "after commit";

/** Writes the running total of its input, and remembers it from either topic. */
export function runningTotal(restoresFrom: "numbers" | "totals"): Task {
  let total = 0;
  const add = ({ value }: LogRecord) => (total += Number(String(value)));
  return {
    name: "total",
    inputs: ["numbers"],
    restoresFrom: [restoresFrom],
    restore: (restored) =>
      void (restoresFrom === "numbers" ? add(restored) : (total = Number(`${restored.value}`))),
    process: (records) => records.map((each) => record("totals", String(add(each)))),
  };
}

/** The same log, with a different way to commit. */
export function withCommit(log: EventLog, around: (commit: () => Promise<void>) => Promise<void>): EventLog {
  return Object.assign(Object.create(log), {
    async openWriter(name: string, inputs: string[]) {
      const writer = await log.openWriter(name, inputs);
      return {
        positions: writer.positions,
        commit: (...batch: Parameters<typeof writer.commit>) => around(() => writer.commit(...batch)),
        close: () => writer.close(),
      };
    },
  });
}

/** Feeds 1, 2, 3… one for each commit, fails the commits as told, and expects each total once. */
export async function expectExactlyOnce(log: EventLog, faults: Fault[], from: "numbers" | "totals") {
  await log.ensureTopics([spec("numbers"), spec("totals")]);
  const stop = new AbortController();
  let fed = 0;
  const feed = () => log.append([record("numbers", String(++fed))]);

  const faulty = withCommit(log, async (commit) => {
    const fault = faults[fed - 1];
    if (fault !== "before commit") await commit();
    if (fault === undefined) return stop.abort();
    await feed();
    if (fault !== "none") throw new Error(`Simulated failure ${fault}`);
  });
  await feed();
  await runTask(faulty, () => runningTotal(from), { signal: stop.signal, logger });

  const triangular = Array.from({ length: fed }, (_, index) => String(((index + 1) * (index + 2)) / 2));
  expect(fed).toBe(faults.length + 1);
  expect(texts(await readAll(log, "totals"))).toEqual(triangular);
}
