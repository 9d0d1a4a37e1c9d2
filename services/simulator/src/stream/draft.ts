import type { Input } from "@fairway/schemas";

type Unstamped<Event> = Event extends Input ? Omit<Event, "id" | "time"> : never;

/** An event that has yet to be given its id and time. */
export type Draft = Unstamped<Input>;

/** A part of the simulated world. It is asked once for each hour, in order. */
export interface Source {
  during(hour: number): Iterable<Draft>;
}
