/*
 * Bunker plans worked out by hand. Heron (see heron.fixture.ts) burns 180 t on each leg from A to B, C and D. Her
 * tank holds 1,000 t, of which 100 are reserve and 250 must be left at the end. She leaves A with 400 t, so she
 * reaches B with 220 t and must buy 390 t in all, at least 60 t of them at B. D supplies nothing.
 */
import type { BunkerDecision, Input } from "@fairway/schemas";
import { expect } from "vitest";
import { type Heard, PLANNERS, TestEngine } from "../support/engine.ts";
import { input, iso } from "../support/small-network.ts";
import { HERON, line, port } from "./heron.fixture.ts";

export const tank = (grade: string, capacityTonnes = 1000, reserveTonnes = 100) => ({
  grade,
  capacityTonnes,
  reserveTonnes,
});
export const definePort = (name: string, fields = {}) =>
  input("PortDefined", -100, { port: port(name), name, lat: 0, lon: 0, ...fields });
export const quote = (name: string, usdPerTonne: number, hour = 0, grade = "VLSFO") =>
  input("PriceQuoted", hour, { port: port(name), grade, usdPerTonne });
export const reading = (tonnes: number, hour = 0, fields = {}) =>
  input("FuelReported", hour, { vessel: HERON, grade: "VLSFO", tonnes, ...fields });
export const contract = (fields = {}) =>
  input("ContractDefined", 0, {
    contract: "K1",
    grade: "VLSFO",
    ports: [port("B")],
    from: iso(0),
    until: iso(300),
    usdPerTonne: 520,
    minTonnes: 300,
    maxTonnes: 900,
    shortfallUsdPerTonne: 100,
    excessUsdPerTonne: 0,
    ...fields,
  });

export async function plan(given: Input[], policy = {}, planners = [PLANNERS.bunker()]) {
  const engine = new TestEngine(
    { approval: { mode: "all" }, prices: { staleHours: 1000 }, ...policy },
    planners,
  );
  const heard = await engine.send(
    ...[..."ABC"].map((name) => definePort(name)),
    definePort("D", { grades: [] }),
    ...line(HERON, "Heron", "ABCD", 0, { tanks: [tank("VLSFO")] }),
    reading(400),
    ...given,
  );
  expect(heard.of("InputRefused")).toEqual([]);
  return { engine, heard, decision: heard.of("BunkerDecision", "proposed")[0]! };
}

export const stemsOf = ({ vessels }: BunkerDecision) =>
  vessels.flatMap(({ stems }) => stems.map((stem) => `${stem.port.at(-1)} ${stem.tonnes} ${stem.grade}`));
export const applied = (heard: Heard) => heard.of("BunkerDecision", "applied").map(stemsOf);
export const alerts = (heard: Heard, kind: string) =>
  heard.of("AlertChanged").filter((alert) => alert.kind === kind);
