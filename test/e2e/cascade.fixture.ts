/**
 * One vessel, one delay, and what must follow from it, worked out by hand.
 *
 * Heron leaves Santos at hour 0 for Salvador, Recife and Belem. Each leg is 1,200 miles in 80 hours, at her design
 * speed of 15 knots, so there is no buffer. She burns 54 t a day at that speed: 180 t a leg. Each stay is 20 hours.
 */
import { expect } from "vitest";

const START = Date.parse("2026-03-02T00:00:00Z");
export const hour = (hours: number) => new Date(START + hours * 3_600_000).toISOString().replace(".000", "");

const HERON = "9000001";
const PORTS = { BRSSZ: "Santos", BRSSA: "Salvador", BRREC: "Recife", BRBEL: "Belem" };
const codes = Object.keys(PORTS);
const callAt = (port: string) => `${HERON}/1N/${port}`;

/** Only lateness at the last call costs anything: 5 USD an FFE of capacity, so 5,000 an hour. */
export const policy = {
  minConnectionHours: 12,
  approval: { mode: "all" },
  recovery: { lateUsdPerFfeHour: 0, horizonLateUsdPerFfeHour: 5, omitUsdPerFfe: 1000, shiftHours: 4 },
  bunker: { quietSeconds: 2 },
  allocation: { quietSeconds: 2 },
};

export const opening = [
  ...Object.entries(PORTS).map(([port, name], index) => ({
    type: "PortDefined",
    port,
    name,
    lat: -24 + 7 * index,
    lon: -40,
    emptyLiftUsd: 50,
    leaseUsd: 300,
  })),
  {
    type: "VesselDefined",
    vessel: HERON,
    name: "Heron",
    capacityFfe: 1000,
    minKnots: 10,
    designKnots: 15,
    maxKnots: 20,
    tonnesPerDay: 54,
    tanks: [{ grade: "VLSFO", capacityTonnes: 1000, reserveTonnes: 100 }],
  },
  ...codes.slice(1).map((to, index) => ({ type: "DistanceDefined", from: codes[index], to, nm: 1200 })),
  {
    type: "VoyageScheduled",
    vessel: HERON,
    voyage: "1N",
    calls: codes.map((port, index) => ({
      port,
      arriveAt: hour(100 * index - 20),
      departAt: hour(100 * index),
    })),
  },
  { type: "FuelReported", vessel: HERON, grade: "VLSFO", tonnes: 400 },
  { type: "EmptiesReported", port: "BRSSA", ffe: 100 },
  { type: "PriceQuoted", port: "BRSSA", grade: "VLSFO", usdPerTonne: 450 },
  { type: "PriceQuoted", port: "BRREC", grade: "VLSFO", usdPerTonne: 550 },
  {
    type: "BookingPlaced",
    booking: "B1",
    from: "BRREC",
    to: "BRBEL",
    ffe: 100,
    readyAt: hour(196),
    revenueUsdPerFfe: 2000,
  },
].map((event, index) => ({ id: `opening-${index}`, time: hour(0), ...event }));

export const delay = {
  type: "DelayReported",
  id: "engine-trouble",
  time: hour(1),
  vessel: HERON,
  hours: 24,
  reason: "ENG",
};

const emptiesToRecife = { load: callAt("BRSSA"), discharge: callAt("BRREC") };

/** The applied decisions that stand before the delay. */
export const standingPlans = [
  // She reaches Salvador with 220 t, burns 360 t more and must end with 250 t. Salvador is the cheaper port.
  { type: "BunkerDecision", status: "applied", vessels: [{ stems: [{ port: "BRSSA", tonnes: 390 }] }] },
  // Salvador's empties are free in Recife at hour 180 + 12, in time for the booking: 100 USD a box, against 300 to lease.
  { type: "RepositioningDecision", status: "applied", moves: [{ ...emptiesToRecife, ffe: 100 }], leases: [] },
  {
    type: "RoutingDecision",
    status: "applied",
    bookings: [{ booking: "B1", refusedFfe: 0, routes: [{ ffe: 100 }] }],
  },
];

const causes = expect.arrayContaining([delay.id]);

/** What the delay must lead to, as subscribers read it in JSON. The alert comes first, then the recovery. */
export const cascade = [
  { type: "AlertChanged", kind: "vessel-late", status: "raised", hours: 24, causes },
  // Winning back all 24 hours, evenly, makes each leg 72 hours and 180 × (80 / 72)² = 222.2 t, at a mean 500 USD.
  // Giving up four hours would save 11,388 USD of fuel and cost 20,000. Doing nothing costs 540 t and 24 × 5,000.
  {
    type: "RecoveryDecision",
    status: "applied",
    causes,
    costUsd: 333_333.33,
    baselineUsd: 390_000,
    vessels: [{ calls: [96, 188, 280].map((at) => ({ arriveAt: hour(at), knots: 16.67 })) }],
  },
  // She now reaches Salvador with 177.8 t and burns 444.4 t more. Rounded towards safety: 250 + 445 − 177.
  {
    type: "BunkerDecision",
    status: "applied",
    causes,
    vessels: [{ stems: [{ port: "BRSSA", tonnes: 518 }] }],
  },
  // The empties would be free at hour 188 + 12, four hours after the booking needs them.
  {
    type: "RepositioningDecision",
    status: "applied",
    causes,
    moves: [{ ...emptiesToRecife, ffe: 0 }],
    leases: [{ port: "BRREC", at: hour(196), ffe: 100 }],
  },
];
