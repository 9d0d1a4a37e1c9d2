import type { JournalEntry } from "@fairway/schemas";
import { type Observable, Subject } from "rxjs";
import type { Change } from "./changes.ts";
import { evolve } from "./evolve.ts";
import { initialState, type NetworkState } from "./state.ts";

/** The network's state, kept current from the journal, with its changes as a stream. */
export class LiveNetwork {
  readonly state: NetworkState = initialState();
  readonly #changes = new Subject<Change>();

  /** Emits during `fold`, once the whole entry is in the state. Narrow it with `ofKind`. */
  readonly changes: Observable<Change> = this.#changes.asObservable();

  fold(entry: JournalEntry): Change[] {
    const changes = evolve(this.state, entry);
    for (const change of changes) this.#changes.next(change);
    return changes;
  }
}
