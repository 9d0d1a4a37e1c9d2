import { Observable } from "rxjs";

interface Timer {
  at: number;
  ring(): void;
}

/** Timers that run on the journal's time. */
export class EventClock {
  #now = 0;
  readonly #timers = new Set<Timer>();

  /** When the next timer rings. Before the first timed event there is no telling. */
  get dueAt(): number | undefined {
    return this.#now === 0 ? undefined : this.#next()?.at;
  }

  /** Emits once, when that much event time has passed since it was subscribed to. */
  after(ms: number): Observable<void> {
    return new Observable((subscriber) => {
      const ring = (): void => {
        subscriber.next();
        subscriber.complete();
      };
      const timer = { at: this.#now + Math.round(ms), ring };
      this.#timers.add(timer);
      return () => this.#timers.delete(timer);
    });
  }

  advanceTo(now: number): void {
    if (now === 0) return;
    // Reference data can set timers before time has begun; they count from its beginning.
    if (this.#now === 0) for (const timer of this.#timers) timer.at += now;
    this.#now = now;
    for (let timer = this.#next(); timer && timer.at <= now; timer = this.#next()) {
      this.#timers.delete(timer);
      timer.ring();
    }
  }

  #next(): Timer | undefined {
    let next: Timer | undefined;
    for (const timer of this.#timers) if (!next || timer.at < next.at) next = timer;
    return next;
  }
}
