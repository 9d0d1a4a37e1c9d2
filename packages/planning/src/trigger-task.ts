import { groupBy, LiveNetwork, mergeCauses } from "@fairway/domain";
import { type LogRecord, type OutgoingRecord, readOwn, type Task, toRecord } from "@fairway/runtime";
import type { PlanRequested } from "@fairway/schemas";
import { EventClock } from "./event-clock.ts";
import { type Planner, type Request, requestTopic } from "./planner.ts";

/** A planner's first stage: it follows the journal, and writes a request whenever its trigger fires. */
export class TriggerTask implements Task {
  readonly name: string;
  readonly inputs = ["journal"];
  readonly restoresFrom = ["journal"];
  readonly #network = new LiveNetwork();
  readonly #clock = new EventClock();
  readonly #fired: Request[] = [];
  #failure: Error | undefined;

  constructor(private readonly planner: Planner) {
    this.name = `${planner.name}-trigger`;
    planner.trigger(this.#network.changes, this.#network.state, this.#clock).subscribe({
      next: (request) => this.#fired.push(request),
      error: (error: Error) => (this.#failure = error),
    });
  }

  /** The requests that this fires were written before the restart. */
  restore(record: LogRecord): void {
    this.#follow(record);
  }

  process(records: readonly LogRecord[]): OutgoingRecord[] {
    const topic = requestTopic(this.planner.name);
    return records.flatMap((record) => this.#follow(record)).map((request) => toRecord(topic, request));
  }

  dueAt(): number | undefined {
    return this.#clock.dueAt;
  }

  #follow(record: LogRecord): PlanRequested[] {
    const entry = readOwn(record, "JournalEntry");
    const { seq, time } = entry;
    // Before the entry, so that it does not prolong a quiet that had already run out; after it, for zero waits.
    this.#clock.advanceTo(time);
    this.#network.fold(entry);
    this.#clock.advanceTo(time);
    if (this.#failure) throw this.#failure;

    return [...groupBy(this.#fired.splice(0), (request) => request.scope)].map(([scope, requests]) => ({
      type: "PlanRequested",
      id: `${this.planner.name}-request-${seq}-${scope}`,
      time,
      scope,
      asOf: seq,
      causes: mergeCauses(requests.map((request) => request.causes)),
    }));
  }
}
