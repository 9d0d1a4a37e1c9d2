import type { LogRecord, OutgoingRecord } from "./event-log.ts";

/**
 * One stage of the engine: records in, records out. It does no I/O on the log, so the same task runs live
 * and in lockstep. A task whose commit fails is thrown away, since its memory may be ahead of the log.
 */
export interface Task {
  /** Names its writer and its stored positions, so it must not change. */
  readonly name: string;
  readonly inputs: readonly string[];
  /**
   * The topics from which it rebuilds its memory, read one after the other from their start: an input up to
   * the committed position, and any other topic (the task's own output) to its end.
   */
  readonly restoresFrom: readonly string[];
  restore(record: LogRecord): void;
  /**
   * Handles a batch. Live, it is also called with no records: straight after restoring, and after each quiet
   * poll. `wallMs` is the wall clock, which lockstep runs do not have.
   */
  process(records: readonly LogRecord[], wallMs?: number): OutgoingRecord[] | Promise<OutgoingRecord[]>;
  /** The event time at which it next has something to do without further input. */
  dueAt?(): number | undefined;
}
