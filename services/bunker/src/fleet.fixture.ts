/** Simulated fleets from a seed, for tests and benchmarks. */
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { grades } from "./model.fixture.ts";
import type { BunkerCall, BunkerProblem, BunkerVessel, Contract } from "./model.ts";

export interface FleetShape {
  vessels: number;
  calls: number;
  contracts: number;
  /** As the planner cuts it: priced shortage, minimum stems, and a first call that is closed. */
  live?: boolean;
  /** Gas oil's least premium over fuel oil. Substitution pays more often as it falls. */
  premiumUsd?: number;
}

type Draw = (least: number, most: number) => number;
type Port = Pick<BunkerCall, "port" | "stemUsd" | "spotUsdPerTonne">;

export function simulatedFleet(seed: number, shape: FleetShape): BunkerProblem {
  const random = xoroshiro128plus(seed);
  random.jump();
  const draw: Draw = (least, most) => uniformInt(random, least, most);
  const ports = Array.from({ length: 5 + Math.ceil(shape.vessels / 4) }, (_, index): Port => {
    const VLSFO = draw(520, 660);
    const MGO = VLSFO + (shape.premiumUsd ?? 90) + draw(0, 90);
    return { port: `P${index}`, stemUsd: 500 * draw(2, 8), spotUsdPerTonne: { VLSFO, MGO } };
  });
  const vessels = Array.from({ length: shape.vessels }, (_, index) =>
    vesselOf(`V${index}`, ports, shape, draw),
  );
  const contracts = Array.from({ length: shape.contracts }, (_, index) =>
    contractOf(`K${index}`, vessels, shape, draw),
  );
  return { grades, vessels, contracts, ...(shape.live && { shortUsdPerTonne: 5000 }) };
}

function vesselOf(id: string, ports: Port[], shape: FleetShape, draw: Draw): BunkerVessel {
  const size = draw(8, 50);
  const rotation = Array.from({ length: draw(4, 9) }, () => ({
    port: ports[draw(0, ports.length - 1)]!,
    hours: draw(30, 200),
    isLowSulphur: draw(0, 4) === 0,
  }));
  let hour = 0;
  const calls = Array.from({ length: shape.calls }, (_, index): BunkerCall => {
    const { port, hours, isLowSulphur } = rotation[index % rotation.length]!;
    hour += hours;
    const tonnes = (size * draw(20, 200)) / 10;
    const burnTonnes = isLowSulphur
      ? { VLSFO: tonnes / 2, MGO: tonnes / 4 }
      : { VLSFO: tonnes, MGO: size / 8 };
    const call = { ...structuredClone(port), hour, burnTonnes };
    if (!shape.live) return call;
    if (index > 0) return { ...call, minStemTonnes: { VLSFO: 200, MGO: 50 } };
    return { ...call, closed: true, orderedTonnes: { VLSFO: draw(0, 1) * size * draw(10, 70) } };
  });
  const tanks = Object.entries({ VLSFO: size, MGO: size / 4 }).map(([grade, hundredth]) => ({
    grade,
    capacityTonnes: 100 * hundredth,
    reserveTonnes: 10 * hundredth,
    onBoardTonnes: draw(25, 80) * hundredth,
    endTonnes: 25 * hundredth,
  }));
  return { id, tanks, calls };
}

/** Centred on some call, and sized so that the contracts together cover about half of the burn. */
function contractOf(id: string, vessels: BunkerVessel[], shape: FleetShape, draw: Draw): Contract {
  const { port, hour, spotUsdPerTonne } =
    vessels[draw(0, vessels.length - 1)]!.calls[draw(0, shape.calls - 1)]!;
  const grade = draw(0, 3) === 0 ? "MGO" : "VLSFO";
  const tonnesPerCall = grade === "MGO" ? draw(10, 60) : draw(50, 300);
  const minTonnes = Math.round((tonnesPerCall * shape.vessels * shape.calls) / shape.contracts);
  return {
    id,
    grade,
    ports: [...new Set([port, `P${draw(0, 4)}`])],
    fromHour: hour - draw(0, 1000),
    toHour: hour + draw(1, 1000),
    usdPerTonne: spotUsdPerTonne[grade]! - draw(-10, 50),
    minTonnes,
    maxTonnes: 1.5 * minTonnes,
    shortfallUsdPerTonne: draw(40, 120),
    excessUsdPerTonne: draw(40, 120),
  };
}

/** The same problem with every spot price at one port multiplied. */
export function withPriceMove(problem: BunkerProblem, port: string, factor: number): BunkerProblem {
  const moved = structuredClone(problem);
  for (const call of moved.vessels.flatMap(({ calls }) => calls)) {
    if (call.port !== port) continue;
    const prices = Object.entries(call.spotUsdPerTonne).map(([grade, usd]) => [grade, usd * factor] as const);
    call.spotUsdPerTonne = Object.fromEntries(prices);
  }
  return moved;
}
