import { createHash } from "node:crypto";
import { DAY, entryOf, type Policy } from "@fairway/domain";
import {
  type AnyEvent,
  encode,
  type Input,
  type InputParked,
  isInput,
  type JournalEntry,
  topicOf,
} from "@fairway/schemas";

const digestOf = (input: Input): number => createHash("sha1").update(encode(input)).digest().readUIntBE(0, 6);

/** Which inputs have been taken in, and which are waiting. Like the state, it is a fold of the journal. */
export class Intake {
  readonly #seen = new Map<string, { digest: number; at: number }>();
  readonly #parked = new Map<string, InputParked>();
  readonly #parkedFor = new Map<string, Set<string>>();
  #nextSweepAt = 0;
  #noneOverdueBefore = Infinity;

  /** Whether this id is new, a repeat of the same event, or in use for another. */
  recognise(input: Input): "new" | "repeat" | "conflict" {
    const parked = this.#parked.get(input.id);
    const digest = parked ? digestOf(parked.input) : this.#seen.get(input.id)?.digest;
    return digest === undefined ? "new" : digest === digestOf(input) ? "repeat" : "conflict";
  }

  get parkedCount(): number {
    return this.#parked.size;
  }

  /** The parked inputs whose wait is over. They stay parked until the journal says otherwise. */
  overdue(now: number): InputParked[] {
    if (now < this.#noneOverdueBefore) return [];
    const parked = [...this.#parked.values()];
    this.#noneOverdueBefore = parked.reduce((earliest, { until }) => Math.min(earliest, until), Infinity);
    return parked.filter(({ until }) => until <= now);
  }

  waitingFor(subject: string): InputParked[] {
    return [...(this.#parkedFor.get(subject) ?? [])].map((id) => this.#parked.get(id)!);
  }

  record({ fact, time }: JournalEntry, policy: Policy): void {
    const id = inputIdOf(fact);
    if (id !== undefined) this.#unpark(id);
    if (fact.type === "InputParked") {
      this.#parked.set(fact.input.id, fact);
      this.#noneOverdueBefore = Math.min(this.#noneOverdueBefore, fact.until);
      entryOf(this.#parkedFor, fact.waitsFor, () => new Set()).add(fact.input.id);
    } else if (isInput(fact)) {
      const at = topicOf(fact) === "commands" ? time : Math.max(time, fact.time);
      this.#seen.set(fact.id, { digest: digestOf(fact), at });
    }
    if (time >= this.#nextSweepAt) this.#forget(time, policy);
  }

  #unpark(id: string): void {
    const subject = this.#parked.get(id)?.waitsFor;
    if (subject === undefined) return;
    this.#parked.delete(id);
    const waiting = this.#parkedFor.get(subject)!;
    waiting.delete(id);
    if (waiting.size === 0) this.#parkedFor.delete(subject);
  }

  #forget(now: number, policy: Policy): void {
    this.#nextSweepAt = now + DAY;
    const before = now - policy.intake.rememberDays * DAY;
    for (const [id, { at }] of this.#seen) if (at < before) this.#seen.delete(id);
  }
}

function inputIdOf(fact: AnyEvent): string | undefined {
  if (fact.type === "InputParked") return fact.input.id;
  if (fact.type === "InputAbandoned") return fact.input;
  return isInput(fact) ? fact.id : undefined;
}
