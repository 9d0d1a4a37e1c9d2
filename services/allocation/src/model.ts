import { CrossChecks, parseProblem } from "@fairway/solver";
import { z } from "zod";

const name = z.string().min(1);
const amount = z.number().min(0);

const portSchema = z.strictObject({
  code: name,
  liftUsd: amount,
  transshipUsd: amount,
  emptyLiftUsd: amount,
  leaseUsd: amount,
  /** The stock of empties at the start. */
  emptyFfe: amount,
  /** Takes (negative) and returns of empties that no plan can change. */
  stockChanges: z.array(z.strictObject({ hour: z.number(), ffe: z.number() })).optional(),
});

const callSchema = z.strictObject({
  port: name,
  arriveHour: z.number(),
  departHour: z.number(),
  /** Room already taken on the leg that leaves this call. */
  reservedFfe: amount.optional(),
  /** Nothing more may board here, laden or empty. */
  closed: z.literal(true).optional(),
});

const voyageSchema = z.strictObject({ id: name, capacityFfe: amount, calls: z.array(callSchema) });

const bookingSchema = z.strictObject({
  id: name,
  from: name,
  to: name,
  readyHour: z.number(),
  dueHour: z.number(),
  ffe: amount,
  revenueUsdPerFfe: amount,
  rejectUsdPerFfe: amount,
  /** The cargo is in its box already: it takes no empty at its origin, but still returns one. */
  boxed: z.literal(true).optional(),
});

const problemSchema = z.strictObject({
  minConnectionHours: amount,
  /** From the delivery of a box until it is back as an empty. */
  turnHours: amount,
  ports: z.array(portSchema),
  voyages: z.array(voyageSchema),
  bookings: z.array(bookingSchema),
  /** Every quantity is a whole multiple of this. One by default. */
  unitFfe: z.number().positive().optional(),
  /** No box can be leased before this hour. */
  firstLeaseHour: z.number().optional(),
});

export type AllocationPort = z.infer<typeof portSchema>;
export type VoyageCall = z.infer<typeof callSchema>;
export type Voyage = z.infer<typeof voyageSchema>;
export type Booking = z.infer<typeof bookingSchema>;
export type AllocationProblem = z.infer<typeof problemSchema>;

/** A stretch of one voyage. `board` and `leave` are indices into its calls. */
export interface Ride {
  voyage: string;
  board: number;
  leave: number;
}

export interface Route {
  booking: string;
  ffe: number;
  rides: Ride[];
}

export interface EmptyRide extends Ride {
  ffe: number;
}

export interface Lease {
  port: string;
  hour: number;
  ffe: number;
}

export interface AllocationActions {
  routes: Route[];
  empties: EmptyRide[];
  leases: Lease[];
}

export interface AllocationPlan extends AllocationActions {
  profitUsd: number;
  /** No plan earns more. */
  boundUsd: number;
}

const checkedSchema = problemSchema.superRefine((problem, context) => {
  const checks = new CrossChecks(context);
  checkNames(checks, problem);
  checkHours(checks, problem);
  checkQuantities(checks, problem);
});

function checkNames(checks: CrossChecks, { ports, voyages, bookings }: AllocationProblem): void {
  const codes = checks.unique(ports, ["ports"], "code");
  const requirePort = (code: string, ...path: PropertyKey[]): void =>
    checks.require(codes.has(code), path, `unknown port ${code}`);

  checks.unique(voyages, ["voyages"], "id");
  for (const [index, { calls }] of voyages.entries()) {
    calls.forEach((call, position) => requirePort(call.port, "voyages", index, "calls", position, "port"));
  }
  checks.unique(bookings, ["bookings"], "id");
  for (const [index, { from, to }] of bookings.entries()) {
    requirePort(from, "bookings", index, "from");
    requirePort(to, "bookings", index, "to");
    checks.require(from !== to, ["bookings", index, "to"], "is the same port as from");
  }
}

function checkHours(
  checks: CrossChecks,
  { ports, voyages, firstLeaseHour = -Infinity }: AllocationProblem,
): void {
  for (const [index, { calls }] of voyages.entries()) {
    for (const [position, call] of calls.entries()) {
      const at = (field: string): PropertyKey[] => ["voyages", index, "calls", position, field];
      const leftHour = calls[position - 1]?.departHour ?? -Infinity;
      checks.require(call.arriveHour >= leftHour, at("arriveHour"), "is before the previous departure");
      checks.require(call.departHour >= call.arriveHour, at("departHour"), "is before arriveHour");
    }
  }
  for (const [index, { stockChanges = [] }] of ports.entries()) {
    for (const [position, { hour }] of stockChanges.entries()) {
      const path = ["ports", index, "stockChanges", position, "hour"];
      checks.require(hour >= firstLeaseHour, path, "is before firstLeaseHour");
    }
  }
}

function checkQuantities(
  checks: CrossChecks,
  { ports, voyages, bookings, unitFfe = 1 }: AllocationProblem,
): void {
  const requireWhole = (ffe: number, ...path: PropertyKey[]): void => {
    const units = ffe / unitFfe;
    checks.require(Math.abs(units - Math.round(units)) < 1e-9, path, `must be a multiple of ${unitFfe}`);
  };
  for (const [index, { emptyFfe, stockChanges = [] }] of ports.entries()) {
    requireWhole(emptyFfe, "ports", index, "emptyFfe");
    for (const [position, { ffe }] of stockChanges.entries()) {
      requireWhole(ffe, "ports", index, "stockChanges", position, "ffe");
    }
  }
  for (const [index, { capacityFfe, calls }] of voyages.entries()) {
    requireWhole(capacityFfe, "voyages", index, "capacityFfe");
    for (const [position, { reservedFfe = 0 }] of calls.entries()) {
      requireWhole(reservedFfe, "voyages", index, "calls", position, "reservedFfe");
    }
  }
  bookings.forEach(({ ffe }, index) => requireWhole(ffe, "bookings", index, "ffe"));
}

/** Validates a problem file. Throws one line that names the faulty field. */
export function parseAllocationProblem(json: unknown): AllocationProblem {
  return parseProblem(checkedSchema, json);
}
