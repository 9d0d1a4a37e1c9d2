import { type EventLog, type LogReader, toRecord } from "@fairway/runtime";
import {
  type ActionRuled,
  type AnyEvent,
  type Decision,
  type DecisionApproved,
  type DecisionRejected,
  decode,
  type InputRefused,
  isDecision,
} from "@fairway/schemas";
import { DECISION_TOPICS } from "./topics.ts";

const POLL_MS = 100;

export type PersonsCommand = DecisionApproved | DecisionRejected | ActionRuled;

/** Publishes a command, and returns the decision's next step or the refusal, if one comes in time. */
export async function sendCommand(
  log: EventLog,
  command: PersonsCommand,
  waitMs: number,
): Promise<Decision | InputRefused | undefined> {
  const reader = await log.openReader([...DECISION_TOPICS, "dead-letters"]);
  try {
    while (!reader.caughtUp) await reader.poll(POLL_MS);
    await log.append([toRecord("commands", command)]);
    return await outcomeOf(command, reader, performance.now() + waitMs);
  } finally {
    await reader.close();
  }
}

async function outcomeOf(
  command: PersonsCommand,
  reader: LogReader,
  deadlineMs: number,
): Promise<Decision | InputRefused | undefined> {
  const answers = (event: AnyEvent): event is Decision | InputRefused =>
    isDecision(event)
      ? event.decision === command.decision && event.status !== "proposed"
      : event.type === "InputRefused" && event.bytes?.includes(command.id) === true;

  while (performance.now() < deadlineMs) {
    const outcome = (await reader.poll(POLL_MS)).map(({ value }) => decode(value!)).find(answers);
    if (outcome) return outcome;
  }
  return undefined;
}
