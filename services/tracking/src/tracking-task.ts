import { HOUR, implausibleTime, LiveNetwork, type Vessel } from "@fairway/domain";
import {
  deadLetter,
  type LogRecord,
  type OutgoingRecord,
  type OutputFormat,
  readInput,
  readOwn,
  type Task,
  toRecord,
} from "@fairway/runtime";
import {
  type AnyEvent,
  InvalidEventError,
  type PositionReported,
  type VesselTracked,
} from "@fairway/schemas";
import { follow } from "./estimate.ts";

/** The tracking service: many positions in, few estimates out. */
export class TrackingTask implements Task {
  readonly name = "tracking";
  readonly inputs = ["journal", "positions"];
  readonly restoresFrom = ["journal", "tracks"];
  readonly #network = new LiveNetwork();
  readonly #tracks = new Map<string, VesselTracked>();
  readonly #moved = new Set<string>();
  readonly #outputs: OutgoingRecord[] = [];
  #tickedAt = 0;

  constructor(private readonly format: OutputFormat) {}

  restore(record: LogRecord): void {
    const event = readOwn(record, "JournalEntry", "VesselTracked");
    if (event.type === "JournalEntry") this.#network.fold(event);
    else this.#tracks.set(event.vessel, event);
  }

  process(records: readonly LogRecord[], wallMs?: number): OutgoingRecord[] {
    // The journal first, so that positions meet the newest schedules.
    for (const record of records) if (record.topic === "journal") this.#fold(record);
    for (const record of records) if (record.topic === "positions") this.#receive(record, wallMs);
    for (const vessel of this.#moved) this.#outputs.push(toRecord("tracks", this.#tracks.get(vessel)!));
    this.#moved.clear();
    return this.#outputs.splice(0);
  }

  #fold(record: LogRecord): void {
    const entry = readOwn(record, "JournalEntry");
    this.#network.fold(entry);
    // A position in the journal is one that had to wait for its vessel.
    if (entry.fact.type === "PositionReported") this.#track(this.#vesselAt(entry.fact)!, entry.fact);
  }

  #receive(record: LogRecord, wallMs: number | undefined): void {
    const { state } = this.#network;
    const refuse = (reason: string): void =>
      void this.#outputs.push(toRecord("dead-letters", deadLetter(record, reason, state.now), this.format));
    const input = readInput(record);
    if (input instanceof InvalidEventError) return refuse(input.message);

    const vessel = input.type === "PositionReported" ? this.#vesselAt(input) : undefined;
    if (input.type !== "PositionReported" || !vessel || implausibleTime(state, input.time, wallMs)) {
      // The network service has the true clock, and keeps inputs until their vessel is known.
      const refusal = deadLetter(record, "", state.now);
      return this.#send({
        type: "InputParked",
        id: input.id,
        time: input.time,
        input,
        waitsFor: "",
        refusal,
        until: input.time,
      });
    }
    this.#track(vessel, input);
  }

  #vesselAt({ vessel, mmsi }: PositionReported): Vessel | undefined {
    const { vessels, vesselsByMmsi } = this.#network.state;
    return vessel === null ? vesselsByMmsi.get(mmsi!) : vessels.get(vessel);
  }

  #track(vessel: Vessel, position: PositionReported): void {
    const { state } = this.#network;
    const former = this.#tracks.get(vessel.id);
    if (former && position.time <= former.time) return;
    const { track, estimate } = follow(state, vessel, position, former);
    this.#tracks.set(vessel.id, track);
    this.#moved.add(vessel.id);

    if (estimate) this.#send(estimate);
    else if (position.time >= Math.max(state.now, this.#tickedAt) + HOUR) {
      // Positions that are no news still show that time has passed.
      this.#tickedAt = position.time;
      this.#send({ type: "ClockTicked", id: `tick-${position.id}`, time: position.time, last: false });
    }
  }

  #send(event: AnyEvent): void {
    this.#outputs.push(toRecord("estimates", event));
  }
}
