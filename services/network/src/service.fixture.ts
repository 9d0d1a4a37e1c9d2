import { type Policy, policySchema } from "@fairway/domain";
import { type LogRecord, type OutgoingRecord, readOwn, toRecord } from "@fairway/runtime";
import {
  type AlertChanged,
  type AnyEvent,
  type Decision,
  decode,
  type InputRefused,
  isDecision,
  type JournalEntry,
  topicOf,
} from "@fairway/schemas";
import { at, REFERENCE } from "@fairway/test/small-network";
import { answer } from "@fairway/test/small-plans";
import { NetworkTask } from "./network-task.ts";

/** The network service, driven through real bytes, with all that it has written. */
export class TestService {
  readonly written: OutgoingRecord[] = [];
  readonly #policy: Policy;
  #task: NetworkTask;
  #offset = 0;
  #last: JournalEntry | undefined;

  constructor(policy: object = {}) {
    this.#policy = policySchema.parse(policy);
    this.#task = this.#newTask();
  }

  get seq(): number {
    return this.#last?.seq ?? 0;
  }

  get now(): number {
    return this.#last?.time ?? 0;
  }

  /** Sends each event in a batch of its own. */
  when(...events: AnyEvent[]): this {
    for (const event of events)
      this.batch([toRecord(event.type === "PlanAnswered" ? "proposals" : topicOf(event), event)]);
    return this;
  }

  batch(records: Pick<LogRecord, "topic" | "value">[], wallMs?: number): this {
    const placed = records.map((record) => ({ ...record, key: null, partition: 0, offset: this.#offset++ }));
    const outputs = this.#task.process(placed, wallMs);
    this.written.push(...outputs);
    const entry = outputs.findLast(({ topic }) => topic === "journal");
    if (entry) this.#last = readOwn({ ...entry, partition: 0, offset: 0 }, "JournalEntry");
    return this;
  }

  passTo(hour: number, last = false): this {
    return this.when({ type: "ClockTicked", id: "tick", time: at(hour), last });
  }

  propose(id: string, decision: Decision, asOf = this.seq): this {
    return this.when(answer(id, decision, asOf, this.now));
  }

  restart(): this {
    this.#task = this.#newTask();
    for (const [offset, record] of this.written.entries())
      if (record.topic === "journal") this.#task.restore({ ...record, partition: 0, offset });
    return this;
  }

  facts(): AnyEvent[] {
    return this.#events().flatMap((event) => (event.type === "JournalEntry" ? [event.fact] : []));
  }

  alerts(kind?: AlertChanged["kind"]): AlertChanged[] {
    return this.#events()
      .filter((event) => event.type === "AlertChanged")
      .filter((alert) => kind === undefined || alert.kind === kind);
  }

  deadLetters(): InputRefused[] {
    return this.#events().filter((event) => event.type === "InputRefused");
  }

  decisions(): Decision[] {
    return this.#events().filter(isDecision);
  }

  #events(): AnyEvent[] {
    return this.written.map(({ value }) => decode(value));
  }

  #newTask(): NetworkTask {
    return new NetworkTask({ policy: this.#policy, format: "avro", proposalTopics: ["proposals"] });
  }
}

export const givenPolicy = (policy: object): TestService => new TestService(policy).when(...REFERENCE);

export const given = (...events: AnyEvent[]): TestService => givenPolicy({}).when(...events);
