import { describe, expect, it } from "vitest";
import { booking, relay } from "./model.fixture.ts";
import { parseAllocationProblem } from "./model.ts";

describe("an allocation problem file", () => {
  it("may count in half units", () => {
    const problem = {
      ...relay(),
      unitFfe: 0.5,
      bookings: [booking({ ffe: 1.5, boxed: true, readyHour: 0.25 })],
    };
    expect(parseAllocationProblem(problem)).toEqual(problem);
  });

  it.each([
    ["bookings[0].to: unknown port Z", relay((p) => (p.bookings[0]!.to = "Z"))],
    ["bookings[0].to: is the same port as from", relay((p) => (p.bookings[0]!.to = "A"))],
    ["bookings[0].ffe: must be a multiple of 1", relay((p) => (p.bookings[0]!.ffe = 1.5))],
    ["bookings[1].id: X appears twice", relay((p) => p.bookings.push(booking()))],
    ["voyages[1].calls[0].port: unknown port Z", relay((p) => (p.voyages[1]!.calls[0]!.port = "Z"))],
    [
      "voyages[0].calls[0].departHour: is before arriveHour",
      relay((p) => (p.voyages[0]!.calls[0]!.arriveHour = 11)),
    ],
    [
      "voyages[0].calls[1].arriveHour: is before the previous departure",
      relay((p) => (p.voyages[0]!.calls[1]!.arriveHour = 9)),
    ],
    [
      "ports[0].stockChanges[0].hour: is before firstLeaseHour",
      { ...relay((p) => (p.ports[0]!.stockChanges = [{ hour: 4, ffe: -1 }])), firstLeaseHour: 5 },
    ],
    ["unitFfe: must be above 0", { ...relay(), unitFfe: 0 }],
    ["unit: unknown field", { ...relay(), unit: 1 }],
  ])("is refused with %s", (message, json) => {
    expect(() => parseAllocationProblem(json)).toThrow(new Error(message));
  });
});
