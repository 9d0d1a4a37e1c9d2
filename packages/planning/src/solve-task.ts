import { LiveNetwork, mergeCauses } from "@fairway/domain";
import {
  type LogRecord,
  MAX_RECORD_BYTES,
  type OutgoingRecord,
  readOwn,
  type Task,
  toRecord,
} from "@fairway/runtime";
import { type Decision, encode, type PlanAnswered, type PlanRequested } from "@fairway/schemas";
import { type Draft, type Planner, proposalTopic, requestTopic } from "./planner.ts";

/** A planner's second stage: it answers every request, with decisions, with "nothing to change", or with a failure. */
export class SolveTask implements Task {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly restoresFrom: readonly string[];
  readonly #network = new LiveNetwork();
  readonly #unanswered = new Map<string, PlanRequested>();
  /** Its own answers that the journal does not show yet. A plan made before it does would be stale at birth. */
  readonly #inFlight = new Set<string>();

  constructor(
    private readonly planner: Planner,
    private readonly stopping?: AbortSignal,
  ) {
    this.name = `${planner.name}-solve`;
    this.inputs = [requestTopic(planner.name), "journal"];
    this.restoresFrom = [requestTopic(planner.name), proposalTopic(planner.name), "journal"];
  }

  restore(record: LogRecord): void {
    const event = readOwn(record, "JournalEntry", "PlanRequested", "PlanAnswered");
    if (event.type === "PlanRequested") this.#unanswered.set(event.id, event);
    else if (event.type === "PlanAnswered") this.#noteAnswered(event);
    else {
      this.#network.fold(event);
      if (event.fact.type === "PlanAnswered") this.#inFlight.delete(event.fact.id);
    }
  }

  async process(records: readonly LogRecord[]): Promise<OutgoingRecord[]> {
    for (const record of records) this.restore(record);
    if (this.#unanswered.size === 0 || this.#inFlight.size > 0) return [];

    const { state } = this.#network;
    const requests = [...this.#unanswered.values()].filter((request) => request.asOf <= state.seq);
    const scopes = [...new Set(requests.map((request) => request.scope))];
    if (scopes.length === 0) return [];
    const groups = this.planner.group?.(state, scopes) ?? [scopes];
    const answers = await Promise.all(
      groups.map((group, index) => {
        const suffix = groups.length > 1 ? `${state.seq}-${index + 1}` : `${state.seq}`;
        return this.#answer(
          suffix,
          group,
          requests.filter((request) => group.includes(request.scope)),
        );
      }),
    );
    for (const answer of answers) this.#noteAnswered(answer);
    return answers.map((answer) => toRecord(proposalTopic(this.planner.name), answer));
  }

  #noteAnswered(answer: PlanAnswered): void {
    for (const request of answer.requests) this.#unanswered.delete(request);
    this.#inFlight.add(answer.id);
  }

  async #answer(suffix: string, scopes: string[], requests: PlanRequested[]): Promise<PlanAnswered> {
    const { state } = this.#network;
    const { name } = this.planner;
    // The new plan will replace any that still waits, so it answers for that one's causes too.
    const replaced = [...state.waitingPlans.values()].filter(
      (plan) => plan.planner === name && plan.scopes.some((scope) => scopes.includes(scope)),
    );
    const answer: PlanAnswered = {
      type: "PlanAnswered",
      id: `${name}-${suffix}`,
      time: state.now,
      planner: name,
      scopes,
      requests: requests.map((request) => request.id),
      asOf: state.seq,
      causes: mergeCauses([...requests, ...replaced].map(({ causes }) => causes)),
      decisions: [],
      assumedPrices: [],
      marginalPrices: null,
      failure: null,
    };
    try {
      const { drafts, assumedPrices = [], marginalPrices = null } = await this.planner.plan(state, scopes);
      const decisions = drafts.map((draft) => propose(draft, answer, suffix));
      return storable({ ...answer, assumedPrices, marginalPrices, decisions });
    } catch (error) {
      // A solve cut short by a shutdown has not failed: the request stays open for the next start.
      this.stopping?.throwIfAborted();
      return { ...answer, failure: error instanceof Error ? error.message : String(error) };
    }
  }
}

/** A plan that the log would refuse is its planner's failure, and must not stop the task. */
function storable(answer: PlanAnswered): PlanAnswered {
  const { length } = encode(answer);
  // Half is left for the journal's envelope, and for the reasons that the network service adds.
  if (length > MAX_RECORD_BYTES / 2) throw new Error(`the plan is too large to publish, at ${length} bytes`);
  return answer;
}

function propose(draft: Draft, { id: plan, time, asOf, causes }: PlanAnswered, suffix: string): Decision {
  const decision = `${draft.type.replace("Decision", "").toLowerCase()}-${suffix}`;
  const undecided = { status: "proposed", statusReason: null, decidedBy: null } as const;
  return { ...draft, ...undecided, id: `${decision}-proposed`, time, decision, plan, asOf, causes };
}
