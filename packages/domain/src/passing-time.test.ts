import {
  A,
  B,
  booking,
  C,
  callId,
  disruption,
  empties,
  fuel,
  iso,
  ONE,
  suezClosed,
  voyage,
} from "@fairway/test/small-network";
import { repositioning, routing } from "@fairway/test/small-plans";
import { describe, expect, it } from "vitest";
import { stockAhead } from "./empties.ts";
import { arrivalTonnes } from "./fuel.ts";
import { given, type TestNetwork } from "./network.fixture.ts";
import { portOf } from "./state.ts";

/** One sails from A to B and back in 80 h, with a booking out and its empties home. */
function roundTrip(network: TestNetwork, trip: number): void {
  const hour = 200 + 80 * trip;
  const name = `trip-${trip}`;
  const stretch = (from: string, to: string, discharge = callId(ONE, to, name)) => ({
    vessel: ONE,
    load: callId(ONE, from, name),
    discharge,
    from,
    to,
  });
  network.when(
    voyage(
      hour - 10,
      ONE,
      [
        [A, hour, hour + 10],
        [B, hour + 40, hour + 50],
        [A, hour + 80, hour + 90],
      ],
      name,
    ),
    booking(hour - 10, { booking: name, from: B, to: A, readyAt: iso(hour) }),
    disruption(hour - 10, C, hour, hour + 5, { closed: true }),
    suezClosed(hour - 10, hour, hour + 5),
  );
  const home = stretch(B, A, `${callId(ONE, A, name)}-2`);
  network.apply(routing([home], 20, name)).apply(repositioning([{ ...home, ffe: 5 }]));
}

function sizes({ state }: TestNetwork): number[] {
  const collections = [state.calls, state.bookings, state.moves, state.vessels.get(ONE)!.voyageTimes];
  return [
    ...collections.map((collection) => collection.size),
    ...[...state.ports.values()].map(
      (port) => port.stocks[0].flows.size + port.disruptions.length + port.calls.size,
    ),
    state.passageClosures.get("suez")!.length,
  ];
}

describe("as time passes", () => {
  it("a call is made when its vessel is expected to leave", () => {
    expect(given().passTo(49).arrivals()).toEqual([40, 80, 120]);
    expect(given().passTo(50).arrivals()).toEqual([80, 120]);
  });

  it("a delivered booking leaves the state", () => {
    const network = given(booking(-20)).apply(routing());
    expect(network.passTo(150).state.bookings.size).toBe(1);
    expect(network.passTo(200).state.bookings.size).toBe(0);
  });

  it("the state stops growing, and what it forgets stays in the fuel and the stocks", () => {
    const network = given(fuel(200, 50_000), empties(200, B, 10_000));
    const run = (from: number, to: number) => {
      for (let trip = from; trip < to; trip++) roundTrip(network, trip);
      return sizes(network);
    };
    const early = run(0, 42);
    expect(run(42, 168)).toEqual(early);
    expect(stockAhead(portOf(network.state, B).stocks[0], Infinity)[0]!.ffe).toBe(10_000 - 168 * 25);
    expect([...arrivalTonnes(network.vessel(), "VLSFO").values()].at(-1)).toBeCloseTo(50_000 - 168 * 160);
  });
});
