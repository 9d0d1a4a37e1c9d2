import { toRecord } from "@fairway/runtime";
import {
  A,
  at,
  booking,
  D,
  delay,
  E,
  fuel,
  input,
  ONE,
  price,
  REFERENCE,
  type Stay,
  vesselDefined,
  voyage,
} from "@fairway/test/small-network";
import { describe, expect, it } from "vitest";
import { given, givenPolicy, TestService } from "./service.fixture.ts";

const STRANGER = "9000009";
const reasons = (service: TestService) => service.deadLetters().map(({ reason }) => reason);
const count = (service: TestService, id: string) => service.facts().filter((fact) => fact.id === id).length;

describe("a message that cannot be read", () => {
  it.each([
    ["broken JSON", Buffer.from('{"type":'), /JSON/],
    ["a tombstone", null, /tombstone/],
    [
      "a wrong field",
      Buffer.from(JSON.stringify({ type: "BookingCancelled", id: "x", time: 5, booking: "b" })),
      /time/,
    ],
    ["an oversized message", Buffer.alloc(2 ** 20 + 1, " "), /1048577 bytes/],
  ])("is a dead letter with its bytes, and stops nothing: %s", (_, value, reason) => {
    const service = given().batch([{ topic: "delays", value }, toRecord("delays", delay(20, 10), "json")]);
    const [letter, ...others] = service.deadLetters();
    expect(letter).toMatchObject({
      originTopic: "delays",
      originOffset: REFERENCE.length,
      reason: expect.stringMatching(reason),
    });
    expect(letter!.bytes?.toString()).toBe(value?.toString());
    expect(others).toEqual([]);
    expect(service.alerts()).toHaveLength(1);
  });
});

describe("an input that makes no sense in the network", () => {
  const endless = Array.from({ length: 1000 }, (_, day): Stay => [A, 200 + 24 * day, 210 + 24 * day]);

  it.each([
    [delay(20, 5, { port: E }), "port: vessel 9000001 has no call at XXEEE"],
    [input("VesselArrived", 20, { vessel: ONE, port: E }), "port: XXEEE is not among"],
    [fuel(20, 5, { grade: "LNG" }), "grade: vessel 9000001 has no tank for LNG"],
    [fuel(20, 1001), "tonnes: the tank holds only 1,000 t"],
    [booking(20, { to: D }), "booking: b1 goes from XXAAA to XXEEE"],
    [input("DecisionApproved", 20, { decision: "none" }), "decision: none is not waiting"],
    [price(-24 * 61, 500), "time: more than 60 days behind"],
    [voyage(20, ONE, endless, "2"), "calls: vessel 9000001 would have more than 1,000 calls"],
  ])("is a dead letter that names the field: %#", (event, reason) => {
    expect(reasons(given(booking(0), event))).toEqual([expect.stringContaining(reason)]);
  });
});

describe("an id", () => {
  it("is taken in once, in either encoding and across a restart", () => {
    const quote = price(1, 500);
    const service = given(quote, quote)
      .restart()
      .batch([toRecord("prices", quote, "json")]);
    expect(count(service, quote.id)).toBe(1);
    expect(reasons(service)).toEqual([]);
  });

  it("that is used for another event makes that a dead letter", () => {
    const service = given(price(1, 500, { id: "q" }), price(1, 600, { id: "q" }));
    expect(reasons(service)).toEqual(["id: q already belongs to a different event"]);
  });
});

describe("an input that names something unknown", () => {
  const early = delay(20, 10, { vessel: STRANGER });

  it("waits for each thing in turn, across a restart, and counts once", () => {
    const service = given(early, early, vesselDefined(20, STRANGER, "Nine")).restart();
    expect(service.alerts()).toEqual([]);
    service.when(voyage(20, STRANGER, [[A, 40, 50]]), early).passTo(30);
    expect(service.alerts()).toMatchObject([
      { kind: "vessel-late", causes: expect.arrayContaining([early.id]) },
    ]);
    expect(count(service, early.id)).toBe(1);
    expect(reasons(service)).toEqual([]);
  });

  it("is a dead letter after six hours, and may then be sent again", () => {
    const service = given(early).passTo(25.9);
    expect(reasons(service)).toEqual([]);
    expect(reasons(service.passTo(26))).toEqual([`vessel: vessel ${STRANGER} is not known`]);
    service.when(vesselDefined(26, STRANGER, "Nine"), voyage(26, STRANGER, [[A, 40, 50]]), early);
    expect(count(service, early.id)).toBe(1);
  });

  it("is a dead letter at the end of a replay", () => {
    expect(reasons(given(early).passTo(20, true))).toHaveLength(1);
  });

  it("is a dead letter if it makes no sense once that is known", () => {
    const service = given(fuel(20, 5000, { vessel: STRANGER }), vesselDefined(20, STRANGER, "Nine")).passTo(
      99,
    );
    expect(reasons(service)).toEqual(["tonnes: the tank holds only 1,000 t"]);
  });

  it("is a dead letter at once if too many wait", () => {
    const service = givenPolicy({ intake: { maxWaiting: 1 } }).when(
      early,
      delay(21, 5, { vessel: STRANGER }),
    );
    expect(reasons(service)).toEqual([expect.stringContaining("already wait")]);
  });

  it("lets reference data come in reverse order", () => {
    const service = new TestService().when(delay(20, 24), ...REFERENCE.toReversed());
    expect(service.alerts()).toMatchObject([{ kind: "vessel-late", hours: 24 }]);
    expect(reasons(service.passTo(20, true))).toEqual([]);
  });
});

describe("the clock", () => {
  it("starts with the first event that is not reference data, and never goes back", () => {
    expect(given().now).toBe(0);
    expect(given(price(5, 500), price(2, 500)).now).toBe(at(5));
  });

  it("is not moved by an event dated far ahead", () => {
    const service = given(price(0, 500), price(24 * 31, 500));
    expect(service.now).toBe(at(0));
    expect(reasons(service)).toEqual([expect.stringMatching(/^time: .* more than 30 days ahead/)]);
  });

  it("believes a time near the wall clock after a long stop", () => {
    const service = given(price(0, 500)).batch([toRecord("prices", price(2400, 500))], at(2401));
    expect(service.now).toBe(at(2400));
  });

  it("follows a batch in event order across topics", () => {
    const service = given().batch([toRecord("prices", price(100, 500)), toRecord("delays", delay(20, 10))]);
    expect(service.alerts().map(({ status }) => status)).toEqual(["raised", "cleared"]);
  });

  it("runs on at the wall clock's pace while the inputs are idle", () => {
    const service = given().batch([toRecord("prices", price(0, 500))], at(9));
    expect(service.batch([], at(9) + 250).now).toBe(at(0) + 250);
  });
});
