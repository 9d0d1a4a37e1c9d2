import { say } from "@fairway/domain";
import { type AlertChanged, type AnyEvent, type Decision, isDecision } from "@fairway/schemas";

const HEADING_WIDTH = 15;
const TIME_WIDTH = 17;
const INDENT = " ".repeat(TIME_WIDTH + 1 + HEADING_WIDTH);

/** An event in an operator's words: its time, its kind and what it says, with details on further lines. */
export function inWords(event: AnyEvent): string {
  const [heading, first, ...details] = linesOf(event);
  const head = `${say.time(event.time).padStart(TIME_WIDTH - 1)}  ${heading.padEnd(HEADING_WIDTH - 1)} ${first}`;
  return [head, ...details.map((line) => INDENT + line)].join("\n");
}

type Lines = [heading: string, first: string, ...details: string[]];

function linesOf(event: AnyEvent): Lines {
  if (isDecision(event)) return decisionLines(event);
  switch (event.type) {
    case "AlertChanged":
      return alertLines(event);
    case "ScheduleChanged": {
      const calls = event.calls.filter(({ omitted }) => !omitted);
      const next = calls.map(({ port, arriveAt }) => `${port} on ${say.time(arriveAt)}`);
      return ["SCHEDULE", `Vessel ${event.vessel} calls at ${say.list(next, 2) || "no port"}.`];
    }
    case "InputRefused":
      return ["DEAD LETTER", `Refused on ${event.originTopic}: ${event.reason}`];
    case "JournalEntry":
      return ["JOURNAL", `${event.seq}: ${event.fact.type} ${event.fact.id}`];
    default:
      return ["EVENT", `${event.type} ${event.id}`];
  }
}

function alertLines({ status, severity, summary }: AlertChanged): Lines {
  if (status === "cleared") return ["ALERT CLEARED", summary];
  const heading = severity === "urgent" ? "URGENT ALERT" : "ALERT";
  return [heading, status === "updated" ? `Update: ${summary}` : summary];
}

function decisionLines(decision: Decision): Lines {
  const heading = decision.type.replace("Decision", "").toUpperCase();
  const { status, statusReason, decidedBy, summary } = decision;
  const step = `${decision.decision} ${status}${decidedBy === null ? "" : ` by ${decidedBy}`}`;
  if (status === "applied") return [heading, summary, `${step}. ${priceOf(decision)}`];
  if (status !== "proposed") return [heading, `${step}. ${statusReason ?? ""}`.trim()];

  const lines: Lines = [heading, summary, `${step}. ${priceOf(decision)}`];
  if (statusReason === null) return lines;
  return [...lines, `${statusReason} Decide by ${say.time(decision.decideBy)}.`, ...choicesOf(decision)];
}

function priceOf({ costUsd, baselineUsd }: Decision): string {
  // Revenue counts as a negative cost.
  if (costUsd >= 0) return `Costs ${say.usd(costUsd)}, against ${say.usd(baselineUsd)} with no change.`;
  const baseline = baselineUsd > 0 ? `a cost of ${say.usd(baselineUsd)}` : say.usd(-baselineUsd);
  return `Earns ${say.usd(-costUsd)}, against ${baseline} with no change.`;
}

/** What `approve --alternative`, `pin` and `forbid` can name. */
function choicesOf(decision: Decision): string[] {
  if (decision.type !== "RecoveryDecision") return [];
  return [
    ...decision.actions.map(({ action, summary }) => `Action ${action}: ${summary}`),
    ...decision.alternatives.map(
      ({ alternative, costUsd, summary }) => `Alternative ${alternative} (${say.usd(costUsd)}): ${summary}`,
    ),
  ];
}
