import { type EventOf, type Input, inputFromJson } from "@fairway/schemas";

/*
 * A network for cases worked out by hand. Times are hours from START, and every leg is 480 nm.
 *
 *   One:  A 0-10, B 40-50, C 80-90, D 120-130
 *   Two:                   C 110-120, E 150-160
 *
 * A leg takes 30 h at the timetable's 16 kn and burns 80 t. At the design speed of 20 kn it takes 24 h and burns
 * 125 t, so each leg has 6 h of buffer. Cargo from One to Two at C has 16 h to spare.
 */
export const START = Date.UTC(2026, 2, 1);
export const [A, B, C, D, E] = ["XXAAA", "XXBBB", "XXCCC", "XXDDD", "XXEEE"] as const;
export const [ONE, TWO] = ["9000001", "9000002"] as const;

export const at = (hour: number): number => START + Math.round(hour * 3_600_000);
export const hourOf = (time: number): number => (time - START) / 3_600_000;
export const iso = (hour: number): string => new Date(at(hour)).toISOString();
export const callId = (vessel: string, port: string, voyage = "1"): string => `${vessel}/${voyage}/${port}`;

type Fields = Record<string, unknown>;
let made = 0;

/** A valid input, with an id of its own unless the fields give one. */
export function input<Type extends Input["type"]>(type: Type, hour: number, fields: Fields): EventOf<Type> {
  return inputFromJson({ type, id: `input-${++made}`, time: iso(hour), ...fields }) as EventOf<Type>;
}

export type Stay = readonly [port: string, arriveHour: number, departHour: number];

export function voyage(hour: number, vessel: string, stays: readonly Stay[], name = "1"): Input {
  const calls = stays.map(([port, from, to]) => ({ port, arriveAt: iso(from), departAt: iso(to) }));
  return input("VoyageScheduled", hour, { vessel, voyage: name, calls });
}

export const vesselDefined = (hour: number, vessel: string, name: string, fields: Fields = {}): Input =>
  input("VesselDefined", hour, {
    vessel,
    name,
    capacityFfe: 100,
    minKnots: 10,
    designKnots: 20,
    maxKnots: 24,
    tonnesPerDay: 125,
    tanks: [{ grade: "VLSFO", capacityTonnes: 1000, reserveTonnes: 100 }],
    ...fields,
  });

export const delay = (hour: number, hours: number, fields: Fields = {}): Input =>
  input("DelayReported", hour, { vessel: ONE, hours, ...fields });

export const booking = (hour: number, fields: Fields = {}): Input =>
  input("BookingPlaced", hour, {
    booking: "b1",
    from: A,
    to: E,
    ffe: 20,
    readyAt: iso(5),
    revenueUsdPerFfe: 1000,
    ...fields,
  });

export const disruption = (hour: number, port: string, from: number, until: number, effect: Fields): Input =>
  input("PortDisrupted", hour, { port, from: iso(from), until: iso(until), ...effect });

export const suezClosed = (hour: number, from: number, until: number, fields: Fields = {}): Input =>
  input("PassageClosed", hour, { passage: "suez", from: iso(from), until: iso(until), ...fields });

export const price = (hour: number, usdPerTonne: number, fields: Fields = {}): Input =>
  input("PriceQuoted", hour, { port: C, grade: "VLSFO", usdPerTonne, ...fields });

export const fuel = (hour: number, tonnes: number, fields: Fields = {}): Input =>
  input("FuelReported", hour, { vessel: ONE, grade: "VLSFO", tonnes, ...fields });

export const empties = (hour: number, port: string, ffe: number): Input =>
  input("EmptiesReported", hour, { port, ffe });

export const STAYS_OF_ONE: readonly Stay[] = [
  [A, 0, 10],
  [B, 40, 50],
  [C, 80, 90],
  [D, 120, 130],
];

/** The ports lie on the equator, 8 degrees apart. A canal lies halfway from C to D. */
export const REFERENCE: readonly Input[] = [
  ...[A, B, C, D, E].map((port, index) =>
    input("PortDefined", -48, { port, name: `Port ${port.at(-1)}`, lat: 0, lon: 8 * index }),
  ),
  input("DistanceDefined", -48, { from: A, to: B, nm: 480 }),
  input("DistanceDefined", -48, { from: B, to: C, nm: 480 }),
  input("DistanceDefined", -48, { from: C, to: D, nm: 480, passage: "suez", passageAtNm: 240 }),
  input("DistanceDefined", -48, { from: C, to: E, nm: 480 }),
  vesselDefined(-48, ONE, "One", { mmsi: "200000001" }),
  vesselDefined(-48, TWO, "Two"),
  voyage(-48, ONE, STAYS_OF_ONE),
  voyage(-48, TWO, [
    [C, 110, 120],
    [E, 150, 160],
  ]),
];
