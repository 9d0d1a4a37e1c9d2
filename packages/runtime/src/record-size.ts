import { PermanentLogError, type OutgoingRecord } from "./event-log.ts";

/** Both logs hold to one limit, so that what runs on one machine also runs on Kafka. */
export const MAX_RECORD_BYTES = 8 * 1024 * 1024;

export function assertSizes(records: readonly OutgoingRecord[]): void {
  const tooLarge = records.find(({ value }) => value.length > MAX_RECORD_BYTES);
  if (!tooLarge) return;
  const { topic, value } = tooLarge;
  throw new PermanentLogError(
    `A record for ${topic} has ${value.length} bytes; the limit is ${MAX_RECORD_BYTES}`,
  );
}
