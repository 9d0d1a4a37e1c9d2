import { defaultPolicy } from "@fairway/domain";
import { NetworkTask } from "@fairway/network";
import { Lockstep, type LogRecord, toRecord } from "@fairway/runtime";
import { type AnyEvent, decode, type Input, topicOf } from "@fairway/schemas";
import { TrackingTask } from "@fairway/tracking";
import { describe, expect, it } from "vitest";
import {
  at,
  B,
  callId,
  delay,
  hourOf,
  input,
  ONE,
  REFERENCE,
  vesselDefined,
} from "../support/small-network.ts";

/** One, so many miles out of A on its way to B. A degree of the equator is 60 of the leg's miles. */
const position = (hour: number, nm: number, fields: object = {}) =>
  input("PositionReported", hour, { vessel: ONE, lat: 0, lon: nm / 60, ...fields });

/** Hourly positions of a vessel that left A at hour 10. */
const sailing = (knots: number, hours: number, fields: object = { knots }) =>
  Array.from({ length: hours }, (_, index) => position(11 + index, knots * (index + 1), fields));

async function given(...inputs: Input[]) {
  const written: LogRecord[] = [];
  const network = new NetworkTask({ policy: defaultPolicy, format: "avro", proposalTopics: [] });
  const tracking = new TrackingTask("avro");
  const lockstep = new Lockstep([network, tracking], (record) => written.push(record));
  const when = async (...events: Input[]) => {
    for (const event of events) await lockstep.feed([toRecord(topicOf(event), event)]);
  };
  const published = <Type extends AnyEvent["type"]>(type: Type) =>
    written
      .map(({ value }) => decode(value!))
      .filter((event): event is Extract<AnyEvent, { type: Type }> => event.type === type);
  await when(...REFERENCE, ...inputs);
  return { when, published, written, lockstep, tracking };
}

describe("tracking, with the network service", () => {
  it("raises an alert for a slow vessel with no delay report, and estimates once", async () => {
    const positions = sailing(12, 20);
    const { published } = await given(...positions);
    expect(published("ArrivalEstimated")).toMatchObject([{ call: callId(ONE, B), arriveAt: at(50) }]);
    expect(published("AlertChanged")).toMatchObject([
      { kind: "vessel-late", hours: 10, causes: [positions[0]!.id] },
    ]);
  });

  it("lets a fresh delay report stand against a hopeful track, for half a day", async () => {
    const { when, published } = await given(delay(10.5, 24), ...sailing(16, 12));
    expect(published("ArrivalEstimated")).toEqual([]);
    await when(position(23, 16 * 13, { knots: 16 }));
    expect(published("ArrivalEstimated")).toMatchObject([{ arriveAt: at(40) }]);
  });

  it("works out the speed of a vessel that gives only its MMSI and place", async () => {
    const { published } = await given(...sailing(12, 5, { vessel: null, mmsi: "200000001" }));
    expect(hourOf(published("ArrivalEstimated").at(-1)!.arriveAt)).toBeCloseTo(50, 1);
  });

  it.each([16, 20])(
    "estimates nothing for a vessel that makes %i knots, but keeps the clock going",
    async (knots) => {
      const { published } = await given(...sailing(knots, 20));
      expect(published("ArrivalEstimated")).toEqual([]);
      expect(published("JournalEntry").at(-1)!.time).toBe(at(30));
    },
  );

  it("finds a stopped vessel ever later", async () => {
    const adrift = Array.from({ length: 30 }, (_, index) => position(21 + index, 160, { knots: 0 }));
    const { published } = await given(...sailing(16, 10), ...adrift);
    expect(published("AlertChanged").at(-1)).toMatchObject({
      status: "updated",
      severity: "urgent",
      hours: 26,
    });
  });

  it("clears the alert of a vessel that picks up speed", async () => {
    const faster = Array.from({ length: 10 }, (_, index) =>
      position(13 + index, 44 + 20 * index, { knots: 20 }),
    );
    const { published } = await given(...sailing(12, 2), ...faster);
    expect(published("AlertChanged").at(-1)!.status).toBe("cleared");
  });

  it("lets neither a late nor a repeated position change anything", async () => {
    const positions = sailing(12, 5);
    const { when, written } = await given(...positions);
    const before = written.length;
    await when(positions[4]!, positions[0]!, position(12.5, 300, { knots: 24 }));
    expect(written).toHaveLength(before);
  });

  it("makes dead letters of a malformed position and one dated far ahead, and carries on", async () => {
    const { when, lockstep, published } = await given(position(10, 0));
    await lockstep.feed([{ topic: "positions", key: null, value: Buffer.from("{") }]);
    await when(position(9000, 1), ...sailing(12, 1));
    expect(published("InputRefused")).toMatchObject([
      { originTopic: "positions", bytes: Buffer.from("{") },
      { originTopic: "positions", reason: expect.stringContaining("30 days ahead") },
    ]);
    expect(published("AlertChanged")).toHaveLength(1);
  });

  it("keeps a position until its vessel is known, or else makes a dead letter of it", async () => {
    const from = (mmsi: string) => position(11, 12, { vessel: null, mmsi, knots: 12 });
    const { when, published } = await given(from("200000007"), from("200000008"));
    await when(vesselDefined(11, ONE, "One", { mmsi: "200000007" }), position(18, 96, { knots: 12 }));
    expect(published("ArrivalEstimated")).toMatchObject([{ time: at(11), arriveAt: at(50) }]);
    expect(published("InputRefused")).toMatchObject([{ reason: "mmsi: MMSI 200000008 is not known" }]);
  });

  it("passes on another kind of input that comes on its topic", async () => {
    const { lockstep, published } = await given();
    await lockstep.feed([toRecord("positions", delay(20, 10))]);
    expect(published("AlertChanged")).toMatchObject([{ hours: 10 }]);
  });

  it("goes on after a restart as it would have without", async () => {
    const { written, tracking } = await given(...sailing(12, 5));
    const restored = new TrackingTask("avro");
    for (const topic of restored.restoresFrom)
      for (const record of written) if (record.topic === topic) restored.restore(record);

    const next = [position(14, 0), position(16, 70, { knots: 10 }), position(19, 100, { knots: 10 })];
    const records = next.map((event, offset) => ({ ...toRecord("positions", event), partition: 0, offset }));
    const outputs = restored.process(records);
    expect(outputs.map(({ value }) => decode(value).type)).toContain("ArrivalEstimated");
    expect(outputs).toEqual(tracking.process(records));
  });
});
