import { type AnyEvent, type Decision, isDecision } from "@fairway/schemas";

/** Picks the events that an operator would want to read, and knows which decisions wait for one. */
export class Bulletin {
  readonly waiting = new Map<string, Decision>();
  readonly #severities = new Map<string, string>();

  isNews(event: AnyEvent): boolean {
    if (isDecision(event)) return this.#isNewsOf(event);
    if (event.type !== "AlertChanged") return event.type === "InputRefused";

    const former = this.#severities.get(event.alert);
    if (event.status === "cleared") this.#severities.delete(event.alert);
    else this.#severities.set(event.alert, event.severity);
    return event.status !== "updated" || event.severity !== former;
  }

  /** A decision that nobody has to look at is shown once, when it is applied. */
  #isNewsOf(decision: Decision): boolean {
    if (decision.status !== "proposed") {
      return this.waiting.delete(decision.decision) || decision.status === "applied";
    }
    const isHeld = decision.statusReason !== null;
    if (isHeld) this.waiting.set(decision.decision, decision);
    return isHeld;
  }
}
