import { type EventLog, type OutgoingRecord, toRecord } from "@fairway/runtime";
import { type Input, topicOf } from "@fairway/schemas";

const MOST_WAITING = 1000;

/** Appends inputs in order. Those that come during an append share the next, so a trickle waits for no batch. */
export class Publisher {
  readonly #waiting: OutgoingRecord[] = [];
  #appended = Promise.resolve();
  #hasFailed = false;

  constructor(private readonly log: EventLog) {}

  /** Waits only when the log lags, and throws once an append has failed. */
  async publish(input: Input): Promise<void> {
    const waiting = this.#waiting.push(toRecord(topicOf(input), input));
    if (waiting === 1) {
      this.#appended = this.#appended.then(() => this.#appendWaiting());
      this.#appended.catch(() => (this.#hasFailed = true));
    }
    if (waiting >= MOST_WAITING || this.#hasFailed) await this.flush();
  }

  flush(): Promise<void> {
    return this.#appended;
  }

  async #appendWaiting(): Promise<void> {
    // Lets the caller hand over all that it has already read.
    await new Promise(setImmediate);
    await this.log.append(this.#waiting.splice(0));
  }
}
