import { A, B, C, callId, D, delay, E, ONE, STAYS_OF_ONE, voyage } from "@fairway/test/small-network";
import { describe, expect, it } from "vitest";
import { given } from "./network.fixture.ts";

describe("a voyage", () => {
  it("that is sent again unchanged keeps its delay and tells nobody", () => {
    const network = given(delay(20, 24));
    const kinds: string[] = [];
    network.changes.subscribe((change) => kinds.push(change.kind));
    expect(network.when(voyage(21, ONE, STAYS_OF_ONE)).arrivals()).toEqual([64, 98, 132]);
    expect(kinds).toEqual([]);
  });

  it("that is changed keeps the identity of the calls that remain", () => {
    const network = given().passTo(20);
    const atC = network.call(C);
    network.when(
      voyage(21, ONE, [
        [A, 0, 10],
        [C, 85, 95],
        [E, 125, 135],
      ]),
    );
    expect(network.arrivals()).toEqual([85, 125]);
    expect(network.call(C)).toBe(atC);
    expect(network.call(B)).toBeUndefined();
  });

  it("without calls cancels those still to be made", () => {
    const { calls } = given()
      .passTo(60)
      .when(voyage(60, ONE, []))
      .vessel();
    expect(calls.map((call) => call.port)).toEqual([A, B]);
  });

  it("is not replaced by an older version", () => {
    expect(given(voyage(-50, ONE, [])).arrivals()).toEqual([0, 40, 80, 120]);
  });

  it("shares the call at which it meets the one before, and inherits its delay", () => {
    const next = voyage(
      0,
      ONE,
      [
        [D, 120, 130],
        [C, 160, 170],
      ],
      "2",
    );
    expect(given(delay(20, 24), next).arrivals()).toEqual([64, 98, 132, 166]);
  });

  it("numbers its second call at a port", () => {
    const { calls } = given(voyage(0, ONE, [...STAYS_OF_ONE, [C, 160, 170]])).vessel();
    expect(calls.at(-1)!.id).toBe(`${callId(ONE, C)}-2`);
  });
});
