import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { EventLog, LogReader, LogRecord, OutgoingRecord, TopicSpec } from "./event-log.ts";
import { createLogger } from "./logger.ts";
import { openEventLog, type LogConnection } from "./open-event-log.ts";

export const logger = createLogger("silent");

export const record = (topic: string, text: string, key: string | null = null): OutgoingRecord => ({
  topic,
  key,
  value: Buffer.from(text),
});

export const texts = (records: readonly LogRecord[]) => records.map(({ value }) => String(value));

export const spec = (name: string, partitions = 1): TopicSpec => ({ name, partitions, keep: "forever" });

export function temporaryDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), "fairway-log-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** A log that closes with the test. */
export async function openTestLog(connection: LogConnection, ...topics: TopicSpec[]): Promise<EventLog> {
  const log = await openEventLog(connection, logger);
  onTestFinished(() => log.close());
  await log.ensureTopics(topics);
  return log;
}

export async function drain(reader: LogReader): Promise<LogRecord[]> {
  const records: LogRecord[] = [];
  while (!reader.caughtUp) records.push(...(await reader.poll(100)));
  await reader.close();
  return records;
}

export const readAll = async (log: EventLog, ...topics: string[]) => drain(await log.openReader(topics));
