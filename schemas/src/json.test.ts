import { describe, expect, it } from "vitest";
import { journalled, MONDAY, refusalOf, sample, sampleJson } from "./events.fixture.ts";
import { encode, fromJson, toJson } from "./index.ts";

describe("toJson", () => {
  it("is flat, opens with the type and leaves out nulls", () => {
    expect(encode(sample("DelayReported"), "json").toString()).toBe(
      '{"type":"DelayReported","id":"e-1","time":"2026-03-02T08:00:00Z","vessel":"9000001","hours":12}',
    );
  });

  it("writes bytes as base64, and milliseconds only if there are any", () => {
    const letter = { ...sample("InputRefused"), time: 1500, bytes: Buffer.from("hi") };
    expect(toJson(letter)).toMatchObject({ time: "1970-01-01T00:00:01.500Z", bytes: "aGk=" });
  });

  it("writes a nested event as itself", () => {
    expect(toJson(journalled(sample("PriceQuoted"))).fact).toEqual(sampleJson("PriceQuoted"));
  });
});

describe("fromJson", () => {
  it("fills in nulls and defaults, which no two events share", () => {
    const vessel = sample("VesselDefined");
    expect(vessel).toMatchObject({ mmsi: null, idleTonnesPerDay: 0, tanks: [], passageFeesUsd: {} });
    expect(vessel.tanks).not.toBe(sample("VesselDefined").tanks);
  });

  it("ignores the topic that replay and tail print", () => {
    expect(sample("PriceQuoted", { topic: "prices" })).toStrictEqual(sample("PriceQuoted"));
  });

  it("takes a whole number for an IMO number or an MMSI", () => {
    const position = sample("PositionReported", { vessel: 9000002, mmsi: 219000001 });
    expect(position).toMatchObject({ vessel: "9000002", mmsi: "219000001" });
  });

  const call = { port: "SGSIN", arriveAt: MONDAY, departAt: MONDAY };

  it.each([
    [{}, 'type: missing; name the event, such as "PriceQuoted"'],
    [{ type: "PriceQuote" }, 'type: "PriceQuote" is not an event type; the nearest is PriceQuoted'],
    [{ type: 7 }, "type: 7 is not an event type"],
    [sampleJson("PriceQuoted", { port: undefined }), "PriceQuoted.port: missing"],
    [sampleJson("PriceQuoted", { port: null }), "PriceQuoted.port: must be a string, not null"],
    [sampleJson("PriceQuoted", { grade: 380 }), "PriceQuoted.grade: must be a string, not 380"],
    [sampleJson("DelayReported", { hours: "12" }), 'DelayReported.hours: must be a finite number, not "12"'],
    [sampleJson("DelayReported", { vessel: 1.5 }), "DelayReported.vessel: must be a string, not 1.5"],
    [
      sampleJson("DelayReported", { reson: "WEA" }),
      "DelayReported.reson: unknown field; the nearest is reason",
    ],
    [
      sampleJson("PositionReported", { latitude: 1 }),
      "PositionReported.latitude: unknown field; the nearest is lat",
    ],
    [
      sampleJson("PortDisrupted", { closed: "yes" }),
      'PortDisrupted.closed: must be true or false, not "yes"',
    ],
    [
      sampleJson("PortDisrupted", { berths: 1.5 }),
      "PortDisrupted.berths: must be a whole number of at most 32 bits, not 1.5",
    ],
    [sampleJson("VoyageScheduled", { calls: call }), "VoyageScheduled.calls: must be a list, not an object"],
    [
      sampleJson("VoyageScheduled", { calls: [call, { ...call, port: 1 }] }),
      "VoyageScheduled.calls[1].port: must be a string, not 1",
    ],
    [sampleJson("InputRefused", { bytes: "no!" }), 'InputRefused.bytes: must be padded base64, not "no!"'],
  ])("names the place and the cause: %$", (json, reason) => {
    expect(refusalOf(() => fromJson(json))).toBe(reason);
  });

  it("refuses __proto__ as a field and as a map's key", () => {
    const poisoned = JSON.parse('{"__proto__":{"suez":1}}');
    expect(refusalOf(() => sample("VesselDefined", poisoned))).toMatch(
      /^VesselDefined.__proto__: unknown field/,
    );
    expect(refusalOf(() => sample("VesselDefined", { passageFeesUsd: poisoned }))).toBe(
      "VesselDefined.passageFeesUsd: __proto__ cannot be a key",
    );
  });

  it("keeps a refusal to one short line, whatever the input holds", () => {
    expect(refusalOf(() => sample("PriceQuoted", { ["a\n".repeat(10_000)]: 1 }))).toMatch(/^.{1,150}$/);
  });

  it("refuses events nested without end", () => {
    let json = sampleJson("PriceQuoted");
    for (let depth = 0; depth < 20_000; depth++)
      json = { type: "JournalEntry", id: "j", time: MONDAY, seq: 1, fact: json };
    expect(refusalOf(() => fromJson(json))).toMatch(/events are nested more than 4 deep$/);
  });
});
