import { readLinerLib } from "@fairway/formats";
import { dataset, hasDatasets } from "@fairway/test/requirements";
import { describe, expect, it } from "vitest";
import { linerLibCarrier, sampleCarrier, simulate, type Carrier } from "../index.ts";
import { ofType, throughJson } from "../stream.fixture.ts";
import { SeaChart } from "./sea-chart.ts";
import { buildServices } from "./services.ts";

const legSpeeds = ({ stops, roundTripHours }: Carrier["services"][number]): number[] =>
  stops.map(({ onwardNm, arriveHour, stayHours }, index) => {
    const nextHour = stops[index + 1]?.arriveHour ?? roundTripHours;
    return onwardNm / (nextHour - arriveHour - stayHours);
  });

describe("the sample carrier", () => {
  const carrier = sampleCarrier();

  it("has a buffer on every leg", () => {
    expect(carrier.warnings).toEqual([]);
    for (const service of carrier.services) {
      const shares = legSpeeds(service).map((knots) => knots / service.vessels[0]!.designKnots);
      expect(Math.min(...shares)).toBeGreaterThan(0.85);
      expect(Math.max(...shares)).toBeLessThan(0.96);
    }
  });

  it("reaches Europe from Asia by Suez, or some 3,300 miles further by the Cape", () => {
    const [suez, cape] = new SeaChart(carrier.ways).between("CNSHA", "NLRTM");
    expect([suez!.passage, cape!.passage]).toEqual(["suez", null]);
    expect(Math.abs(cape!.nm - suez!.nm - 3300)).toBeLessThan(300);
  });
});

describe("a timetable", () => {
  const { ports, services } = sampleCarrier();
  const vesselClass = { ...services[0]!.vessels[0]!, maxKnots: 20 };

  function shuttle(nm: number) {
    const calls = ports.slice(0, 2);
    const chart = new SeaChart([
      { from: calls[0]!.port, to: calls[1]!.port, nm, passage: null, passageAtNm: null },
    ]);
    const warnings: string[] = [];
    const rotation = { name: "A", vesselClass, vesselCount: 1, calls, stayHours: 24, phaseHours: 0 };
    return { service: buildServices([rotation], chart, warnings)[0]!, warnings };
  }

  it("keeps its week when top speed just fits", () => {
    const { service, warnings } = shuttle(1200);
    expect(legSpeeds(service)).toEqual([20, 20]);
    expect(warnings).toEqual([]);
  });

  it("takes another week, with a warning, when it does not", () => {
    const { service, warnings } = shuttle(1440);
    expect(legSpeeds(service)).toEqual([10, 10]);
    expect(warnings).toEqual([expect.stringContaining("service A needs 192 h at top speed but has 168 h")]);
  });
});

describe.runIf(hasDatasets("simulating LINER-LIB"))("a LINER-LIB carrier", () => {
  const instances = ["Baltic", "WAF", "Mediterranean", "Pacific", "WorldSmall", "EuropeAsia", "WorldLarge"];

  it.each(instances)("sails %s", { timeout: 60_000 }, async (instance) => {
    const networkFile = dataset("linerlib/networks", `${instance}-base.json`);
    const carrier = linerLibCarrier(
      await readLinerLib({ directory: dataset("linerlib/data"), instance, networkFile }),
    );
    const stretched = carrier.warnings.some((warning) => warning.includes("round trip"));
    expect(stretched).toBe(instance === "Mediterranean");

    const chart = new SeaChart(carrier.ways);
    for (const service of carrier.services) {
      expect(Math.max(...legSpeeds(service))).toBeLessThanOrEqual(service.vessels[0]!.maxKnots);
      for (const [index, { port }] of service.stops.entries()) {
        const previous = service.stops.at(index - 1)!;
        expect(chart.between(previous.port.port, port.port).map(({ nm }) => nm)).toContain(previous.onwardNm);
      }
    }

    const events = [...simulate(carrier, { days: 2, seed: 3 })];
    expect(() => events.forEach(throughJson)).not.toThrow();
    expect(ofType(events, "DelayReported")[0]!.time - events[0]!.time).toBeLessThan(8 * 3_600_000);
    const vessels = ofType(events, "VesselDefined");
    expect(new Set(vessels.flatMap(({ vessel, name, mmsi }) => [vessel, name, mmsi])).size).toBe(
      3 * vessels.length,
    );
  });
});
