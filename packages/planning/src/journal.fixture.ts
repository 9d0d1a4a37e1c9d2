import { ofKind } from "@fairway/domain";
import { type LogRecord, toRecord } from "@fairway/runtime";
import type { AnyEvent } from "@fairway/schemas";
import { REFERENCE } from "@fairway/test/small-network";
import { map } from "rxjs";
import type { Planner } from "./planner.ts";
import { requestForNetwork } from "./requests.ts";
import { settle } from "./settle.ts";

export const recordOf = (topic: string, event: AnyEvent): LogRecord => ({
  ...toRecord(topic, event),
  partition: 0,
  offset: 0,
});

/** A journal of the small network, which a test extends fact by fact. */
export class TestJournal {
  readonly records: LogRecord[] = [];
  #now = 0;

  constructor() {
    for (const fact of REFERENCE) this.append(fact, 0);
  }

  append(fact: AnyEvent, clockAt = fact.time): LogRecord {
    const seq = this.records.length + 1;
    this.#now = Math.max(this.#now, clockAt);
    this.records.push(
      recordOf("journal", { type: "JournalEntry", id: `${seq}`, time: this.#now, seq, fact }),
    );
    return this.records.at(-1)!;
  }
}

/** It plans an hour after prices go quiet, and by default finds nothing to change. */
export const testPlanner = (parts: Partial<Planner> = {}): Planner => ({
  name: "bunker",
  trigger: (changes, _state, clock) =>
    changes.pipe(
      ofKind("price"),
      settle(() => ({ quietSeconds: 3600, maxWaitSeconds: 36_000 }), clock),
      map(requestForNetwork),
    ),
  plan: () => Promise.resolve({ drafts: [] }),
  ...parts,
});
