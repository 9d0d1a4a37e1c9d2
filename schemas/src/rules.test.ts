import { expect, it } from "vitest";
import { FRIDAY, MONDAY, refusalOf, type SampleType, sampleJson, TUESDAY } from "./events.fixture.ts";
import { inputFromJson } from "./index.ts";

const tank = (grade: string, reserveTonnes = 10) => ({ grade, capacityTonnes: 100, reserveTonnes });
const call = (arriveAt: string, departAt: string) => ({ port: "SGSIN", arriveAt, departAt });

it.each<[SampleType, string, object]>([
  ["PositionReported", "only an MMSI", { vessel: null, mmsi: "219000001" }],
  ["PortDisrupted", "no wait at an open port", { closed: false, waitHours: 0 }],
  ["PortDisrupted", "no length, which withdraws it", { until: MONDAY }],
  ["BookingPlaced", "a deadline", { dueAt: FRIDAY }],
  ["BookingAmended", "only a rate of zero", { ffe: null, revenueUsdPerFfe: 0 }],
  ["VesselDefined", "one speed", { minKnots: 14, maxKnots: 14 }],
  [
    "VesselDefined",
    "two grades and a canal fee",
    { tanks: [tank("VLSFO"), tank("MGO")], passageFeesUsd: { suez: 9 } },
  ],
  ["DistanceDefined", "a canal at its end", { passage: "suez", passageAtNm: 8300 }],
  ["VoyageScheduled", "no calls", {}],
  ["VoyageScheduled", "calls that touch", { calls: [call(MONDAY, TUESDAY), call(TUESDAY, FRIDAY)] }],
  ["ContractDefined", "a fixed quantity", { minTonnes: 900 }],
])("accepts a %s with %s", (type, _, changes) => {
  expect(refusalOf(() => inputFromJson(sampleJson(type, changes)))).toBeNull();
});

it.each<[SampleType, string, object]>([
  ["PositionReported", ".vessel: missing; give vessel, mmsi or both", { vessel: null }],
  ["PortDisrupted", ": needs exactly one of closed (true)", { closed: false }],
  ["PortDisrupted", ": needs exactly one of", { berths: 1 }],
  ["PortDisrupted", ".until: must not be before from", { from: FRIDAY, until: MONDAY }],
  ["PassageClosed", ".until: must not be before from", { from: FRIDAY, until: MONDAY }],
  ["BookingPlaced", ".to: must differ", { to: "SGSIN" }],
  ["BookingPlaced", ".dueAt: must be after readyAt", { dueAt: TUESDAY }],
  ["BookingAmended", ": changes nothing", { ffe: null }],
  ["BookingAmended", ".dueAt: must be after readyAt", { readyAt: FRIDAY, dueAt: MONDAY }],
  ["VesselDefined", ".minKnots: must not be above designKnots", { minKnots: 15 }],
  ["VesselDefined", ".maxKnots: must not be below designKnots", { maxKnots: 13 }],
  ["VesselDefined", ".tanks[1].grade: another tank holds this grade", { tanks: [tank("MGO"), tank("MGO")] }],
  ["VesselDefined", ".tanks[0].reserveTonnes: must be below capacityTonnes", { tanks: [tank("MGO", 100)] }],
  ["VesselDefined", '.passageFeesUsd: "kiel" is not one of suez, panama', { passageFeesUsd: { kiel: 1 } }],
  ["DistanceDefined", ".to: must differ", { to: "SGSIN" }],
  ["DistanceDefined", ".passageAtNm: needs a passage", { passageAtNm: 0 }],
  ["DistanceDefined", ".passageAtNm: must not be above nm", { passage: "suez", passageAtNm: 8301 }],
  ["VoyageScheduled", ".calls[0].departAt: must be after arriveAt", { calls: [call(MONDAY, MONDAY)] }],
  [
    "VoyageScheduled",
    ".calls[1].arriveAt: must not be before",
    { calls: [call(MONDAY, FRIDAY), call(TUESDAY, FRIDAY)] },
  ],
  ["ContractDefined", ".until: must not be before from", { from: FRIDAY, until: MONDAY }],
  ["ContractDefined", ".ports: must name at least one port", { ports: [] }],
  ["ContractDefined", ".minTonnes: must not be above maxTonnes", { minTonnes: 901 }],
])("refuses with %s%s", (type, reason, changes) => {
  expect(refusalOf(() => inputFromJson(sampleJson(type, changes)))).toContain(type + reason);
});
