import { type AnyEvent, type Decision, type Input, topicOf } from "@fairway/schemas";
import { at, callId, hourOf, ONE, REFERENCE } from "@fairway/test/small-network";
import { answer } from "@fairway/test/small-plans";
import { comingCalls } from "./calls.ts";
import { LiveNetwork } from "./live-network.ts";
import { type Call, type Vessel, vesselOf } from "./state.ts";

/** The small network, folded as the network service would journal it. */
export class TestNetwork extends LiveNetwork {
  when(...inputs: Input[]): this {
    for (const input of inputs) this.append(input, topicOf(input) === "reference" ? 0 : input.time);
    return this;
  }

  append(fact: AnyEvent, clockAt = 0): this {
    const seq = this.state.seq + 1;
    this.fold({ type: "JournalEntry", id: `${seq}`, seq, time: Math.max(this.state.now, clockAt), fact });
    return this;
  }

  passTo(hour: number): this {
    return this.append({ type: "ClockTicked", id: "tick", time: at(hour), last: false }, at(hour));
  }

  apply(decision: Decision): this {
    const { seq, now: time } = this.state;
    const plan = `plan-${seq}`;
    const step = { status: "applied", reason: "", by: null, alternative: null, replan: false } as const;
    return this.append(answer(plan, decision, seq, time)).append({
      type: "PlanSettled",
      id: plan,
      time,
      plan,
      ...step,
    });
  }

  vessel(imo: string = ONE): Vessel {
    return vesselOf(this.state, imo);
  }

  call(port: string, imo: string = ONE): Call {
    return this.state.calls.get(callId(imo, port))!;
  }

  /** The hours at which One is expected at its coming calls. */
  arrivals(): number[] {
    return comingCalls(this.vessel()).map((call) => hourOf(call.eta));
  }
}

export const given = (...inputs: Input[]): TestNetwork => new TestNetwork().when(...REFERENCE, ...inputs);
