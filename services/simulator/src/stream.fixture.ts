import type { Input, TimetabledCall } from "@fairway/schemas";
import { inputFromJson, toJson } from "@fairway/schemas";

export const HOUR = 3_600_000;
export const WEEK = 168 * HOUR;
export const START = Date.parse("2026-03-02T00:00:00Z");

export const ofType = <Type extends Input["type"]>(events: Input[], type: Type) =>
  events.filter((event): event is Extract<Input, { type: Type }> => event.type === type);

/** The event as the engine would read it; this throws if it breaks the schema. */
export const throughJson = (event: Input): Input => inputFromJson(JSON.parse(JSON.stringify(toJson(event))));

export const timetableOf = (events: Input[], vessel: string): TimetabledCall[] =>
  ofType(events, "VoyageScheduled").flatMap((voyage) => (voyage.vessel === vessel ? voyage.calls : []));

/** The shortest way that the reference data offers a vessel. */
export function legNm(events: Input[], vessel: string): (from: string, to: string) => number {
  const { barredPassages } = ofType(events, "VesselDefined").find((defined) => defined.vessel === vessel)!;
  const ways = ofType(events, "DistanceDefined").filter(
    ({ passage }) => !passage || !barredPassages.includes(passage),
  );
  return (from, to) => {
    const out = ways.filter((way) => way.from === from && way.to === to);
    const back = ways.filter((way) => way.from === to && way.to === from);
    const backOnly = back.filter((way) => !out.some(({ passage }) => passage === way.passage));
    return Math.min(...[...out, ...backOnly].map(({ nm }) => nm));
  };
}

export interface SailedLeg {
  vessel: string;
  from: TimetabledCall;
  to: TimetabledCall;
  nm: number;
  leftAt: number;
  berthedAt: number;
  /** Undefined if the run ends first. */
  leftAgainAt: number | undefined;
}

/** Every completed leg, pieced together from the events alone. */
export function sailedLegs(events: Input[]): SailedLeg[] {
  return ofType(events, "VesselDefined").flatMap(({ vessel }) => {
    const calls = timetableOf(events, vessel);
    const nm = legNm(events, vessel);
    const departures = ofType(events, "VesselDeparted").flatMap((event) =>
      event.vessel === vessel ? event.time : [],
    );
    if (calls[0]!.departAt <= START) departures.unshift(calls[0]!.departAt);
    const arrivals = ofType(events, "VesselArrived").filter((event) => event.vessel === vessel);
    return arrivals.map((arrival, leg) => ({
      vessel,
      from: calls[leg]!,
      to: calls[leg + 1]!,
      nm: nm(calls[leg]!.port, arrival.port),
      leftAt: departures[leg]!,
      berthedAt: arrival.time,
      leftAgainAt: departures[leg + 1],
    }));
  });
}
