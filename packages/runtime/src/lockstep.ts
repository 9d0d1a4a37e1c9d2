import type { LogRecord, OutgoingRecord } from "./event-log.ts";
import type { Task } from "./task.ts";

/** Far beyond any real cascade: only tasks that answer each other for ever come near it. */
const MAX_BATCHES_PER_FEED = 100_000;

interface Stage {
  task: Task;
  queue: LogRecord[];
}

interface Topic {
  nextOffset: number;
  readers: Stage[];
}

/**
 * Runs tasks with no log and no wall clock, so that the same input always gives the same output. At each
 * step, the first task in the list that has records waiting gets all of them.
 */
export class Lockstep {
  private readonly stages: Stage[];
  private readonly topics = new Map<string, Topic>();
  private readonly onRecord: (record: LogRecord) => void;

  /** `onRecord` sees every record that a task writes. */
  constructor(tasks: readonly Task[], onRecord: (record: LogRecord) => void) {
    this.stages = tasks.map((task) => ({ task, queue: [] }));
    this.onRecord = onRecord;
  }

  /** Delivers records and runs until every task is quiet. Await one feed before starting the next. */
  async feed(records: readonly OutgoingRecord[]): Promise<void> {
    for (const record of records) this.deliver(record);

    for (let batches = 0; ; batches++) {
      const stage = this.stages.find(({ queue }) => queue.length > 0);
      if (!stage) return;
      if (batches === MAX_BATCHES_PER_FEED) {
        throw new Error(`The tasks did not settle in ${batches} batches: ${stage.task.name} still has input`);
      }
      const batch = stage.queue;
      stage.queue = [];
      for (const output of await stage.task.process(batch)) this.onRecord(this.deliver(output));
    }
  }

  /** The earliest event time at which a task has something to do without further input. */
  dueAt(): number | undefined {
    let earliest: number | undefined;
    for (const { task } of this.stages) {
      const due = task.dueAt?.();
      if (due !== undefined && (earliest === undefined || due < earliest)) earliest = due;
    }
    return earliest;
  }

  private deliver({ topic: name, key, value }: OutgoingRecord): LogRecord {
    const topic = this.topicNamed(name);
    const record = { topic: name, partition: 0, offset: topic.nextOffset++, key, value };
    for (const { queue } of topic.readers) queue.push(record);
    return record;
  }

  private topicNamed(name: string): Topic {
    let topic = this.topics.get(name);
    if (!topic) {
      topic = { nextOffset: 0, readers: this.stages.filter(({ task }) => task.inputs.includes(name)) };
      this.topics.set(name, topic);
    }
    return topic;
  }
}
