import fc from "fast-check";
import { booking, port } from "./model.fixture.ts";
import type { AllocationProblem } from "./model.ts";

interface Size {
  voyages: number;
  calls: number;
  bookings: number;
  units: number;
}

const whole = (min: number, max: number) => fc.integer({ min, max });
const rarely = fc.constantFrom(undefined, undefined, undefined, true as const);

/** Small problems under the core rules, with hours that often coincide. */
export function problems(size: Size): fc.Arbitrary<AllocationProblem> {
  const codes = ["A", "B", "C"];
  const ffe = whole(0, size.units).map((units) => units / 2);
  const hour = (most: number) => whole(0, most).map((tenths) => tenths / 10);
  const list = <T>(item: fc.Arbitrary<T>, length: number) =>
    fc.array(item, { minLength: length, maxLength: length });
  const stockChanges = fc.array(
    fc.record({ hour: hour(20).map((h) => h + 0.2), ffe: fc.constantFrom(-1, 0.5) }),
    { maxLength: 2 },
  );
  const ports = fc.record({
    emptyFfe: ffe,
    leaseUsd: whole(0, 900),
    transshipUsd: whole(0, 90),
    stockChanges,
  });
  const stops = fc.record({
    step: whole(1, 2),
    atSea: hour(4),
    stay: hour(2),
    closed: rarely,
    reserved: rarely,
  });
  const bookings = fc.record({
    origin: whole(0, 2),
    step: whole(1, 2),
    ffe,
    readyHour: hour(6),
    dueHour: hour(40),
    revenueUsdPerFfe: whole(0, 2000),
    boxed: rarely,
  });
  const voyages = list(fc.tuple(ffe, list(stops, size.calls)), size.voyages);
  return fc
    .tuple(list(ports, 3), voyages, list(bookings, size.bookings), hour(2))
    .map(([portTerms, sailings, cargo, minConnectionHours]): AllocationProblem => ({
      minConnectionHours,
      turnHours: 0.1,
      unitFfe: 0.5,
      firstLeaseHour: 0.2,
      ports: portTerms.map((terms, index) => port(codes[index]!, terms)),
      voyages: sailings.map(([capacityFfe, visits], index) => {
        let [position, departHour] = [index, 0];
        const calls = visits.map(({ step, atSea, stay, closed, reserved }) => {
          const arriveHour = departHour + atSea;
          position += step;
          departHour = arriveHour + stay;
          return { port: codes[position % 3]!, arriveHour, departHour, closed, reservedFfe: reserved && 0.5 };
        });
        return { id: `V${index}`, capacityFfe: capacityFfe + 0.5, calls };
      }),
      bookings: cargo.map(({ origin, step, ...terms }, index) =>
        booking({ id: `X${index}`, from: codes[origin], to: codes[(origin + step) % 3], ...terms }),
      ),
    }));
}

/** The same with every option, each on some of the ports, voyages and bookings. */
export function problemsWithOptions(
  size: Size,
  belowSafetyUsdPerFfeDay: number,
): fc.Arbitrary<AllocationProblem> {
  const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
  const each = <T>(item: fc.Arbitrary<T>, length: number) =>
    fc.array(item, { minLength: length, maxLength: length });
  const ffe = whole(0, size.units).map((units) => units / 2);
  const region = maybe(fc.constantFrom("R", "R", "R", "S"));
  const safetyFfe = maybe(whole(0, 8).map((fifths) => fifths / 5));
  const port = fc.record({
    cabotage: region,
    storageUsdPerFfeDay: maybe(whole(0, 900)),
    safetyFfe,
    reefers: fc.record({ emptyFfe: ffe, leaseUsd: whole(0, 900), safetyFfe }),
  });
  const voyage = fc.record({ flag: region, plugsFfe: maybe(ffe) });
  const booking = fc.record({
    reefer: maybe(fc.constant(true as const)),
    forecast: rarely,
    maxTransships: maybe(whole(0, 1)),
    maxTransitHours: maybe(whole(0, 15).map((tenths) => tenths / 10)),
  });
  const order = fc
    .tuple(whole(0, size.voyages - 1), whole(0, size.calls - 1), whole(1, 2), ffe, rarely)
    .map(([index, board, legs, ffe, reefer]) => ({
      voyage: `V${index}`,
      board,
      leave: board + legs,
      ffe,
      reefer,
    }));
  const options = fc.record({
    horizonHour: whole(0, 30).map((tenths) => tenths / 10),
    orderedEmpties: fc.array(order, { maxLength: 3 }),
    cancelUsdPerFfe: whole(0, 200),
  });
  return fc
    .tuple(problems(size), options, each(port, 3), each(voyage, size.voyages), each(booking, size.bookings))
    .map(([problem, terms, ports, voyages, bookings]) => ({
      ...problem,
      ...terms,
      belowSafetyUsdPerFfeDay,
      ports: problem.ports.map((base, index) => ({ ...base, ...ports[index] })),
      voyages: problem.voyages.map((base, index) => ({ ...base, ...voyages[index] })),
      bookings: problem.bookings.map((base, index) => ({ ...base, ...bookings[index] })),
    }));
}
