import { expect, it } from "vitest";
import { journalled, sample, type SampleType } from "./events.fixture.ts";
import { INPUT_TOPICS, keyOf, SUBSCRIBER_TOPICS, topicOf } from "./index.ts";

it.each<[SampleType, string, string | null]>([
  ["PositionReported", "positions", "9000001"],
  ["PortDisrupted", "delays", "SGSIN"],
  ["PassageClosed", "delays", "suez"],
  ["CarbonPriceQuoted", "prices", "carbon"],
  ["BookingAmended", "bookings", "B1"],
  ["DistanceDefined", "reference", "SGSIN-NLRTM"],
  ["ContractDefined", "reference", "C1"],
  ["DecisionApproved", "commands", "commands"],
  ["PlanAsked", "commands", "commands"],
  ["AlertChanged", "alerts", "late-1"],
  ["InputRefused", "dead-letters", null],
])("sends a %s to %s with the key %s", (type, topic, key) => {
  expect([topicOf(sample(type)), keyOf(sample(type))]).toEqual([topic, key]);
});

it("keys an event by its vessel before its port, and by MMSI when there is no vessel", () => {
  expect(keyOf(sample("DelayReported", { port: "SGSIN" }))).toBe("9000001");
  expect(keyOf(sample("PositionReported", { vessel: null, mmsi: "219000001" }))).toBe("219000001");
});

it("keys a request by its scope, and leaves its topic to the planner", () => {
  expect(keyOf(sample("PlanRequested"))).toBe("network");
  expect(() => topicOf(sample("PlanRequested"))).toThrow("PlanRequested has no topic of its own");
});

it("lists the journal neither as an input nor for subscribers", () => {
  expect(INPUT_TOPICS).toContain("positions");
  expect(SUBSCRIBER_TOPICS).toContain("decisions.bunker");
  expect([...INPUT_TOPICS, ...SUBSCRIBER_TOPICS]).not.toContain(topicOf(journalled(sample("PriceQuoted"))));
});
