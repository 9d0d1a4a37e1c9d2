import type { PortDefined } from "@fairway/schemas";
import { type Coordinates, greatCircleNm } from "./geography.ts";
import type { Policy } from "./policy.ts";
import type { Way } from "./sea-ways.ts";
import type { Vessel } from "./state.ts";

/** A sea area with a 0.10% sulphur limit, drawn coarsely: well enough to place a port, and no chart. */
interface Area {
  covers(port: PortDefined): boolean;
  /** Miles from one of its ports to the open sea. */
  nmOut(port: PortDefined): number;
}

const USHANT: Coordinates = { lat: 48.5, lon: -5 };
const GIBRALTAR: Coordinates = { lat: 36, lon: -5.6 };
const GIBRALTAR_TO_PORT_SAID_NM = 1920;
const COASTAL_BELT_NM = 200;
/** Further apart than this, two ports of the North American area are on different coasts or islands. */
const SAME_COAST_NM = 2000;
const DETOUR = 1.15;

const within = (value: number, least: number, most: number): boolean => least <= value && value <= most;

const BALTIC_AND_NORTH_SEA: Area = {
  covers: ({ lat, lon }) => {
    const isWestOfBritain = lon < -2.6 && within(lat, 51, 57.3);
    const isNorwegianSea = lat > 62 && lon < 17;
    return within(lat, 48.5, 66) && within(lon, -5, 31) && !isWestOfBritain && !isNorwegianSea;
  },
  nmOut: (port) => DETOUR * greatCircleNm(port, USHANT),
};

const MEDITERRANEAN: Area = {
  covers: ({ lat, lon }) => {
    const isBiscay = lat > 42.5 && lon < 1;
    const isBeyondDardanelles = lat > 40.3 && lon > 26.5;
    return within(lat, 30.2, 46) && within(lon, -5.6, 36.5) && !isBiscay && !isBeyondDardanelles;
  },
  nmOut: (port) => greatCircleNm(port, GIBRALTAR),
};

const NORTH_AMERICA: Area = {
  covers: ({ port }) => /^(US|CA|PR|VI)/.test(port),
  nmOut: () => COASTAL_BELT_NM,
};

/** For a port that says it has the limit, and lies in none of the others. */
const LOCAL: Area = { covers: ({ lowSulphur }) => lowSulphur === true, nmOut: () => 0 };

const areaOf = (port: PortDefined): Area | undefined =>
  port.lowSulphur === false
    ? undefined
    : [BALTIC_AND_NORTH_SEA, MEDITERRANEAN, NORTH_AMERICA, LOCAL].find((area) => area.covers(port));

export const isLowSulphurPort = (port: PortDefined): boolean => areaOf(port) !== undefined;

/** The miles of a way that lie in low-sulphur areas, judged from its two ends and its canal. */
export function estimateLowSulphurNm(from: PortDefined, to: PortDefined, way: Way): number {
  const area = areaOf(from);
  const staysInside =
    area !== undefined && area === areaOf(to) && (area !== NORTH_AMERICA || way.nm <= SAME_COAST_NM);
  if (staysInside) return way.nm;
  const nmOut = (port: PortDefined): number => areaOf(port)?.nmOut(port) ?? 0;
  if (way.passage !== "suez") return Math.min(way.nm, nmOut(from) + nmOut(to));

  const isOnMediterraneanSide = (port: PortDefined): boolean => port.lon < (port.lat > 30.2 ? 42 : 20);
  const [western, westernNm] = isOnMediterraneanSide(to)
    ? [to, way.nmAfterPassage]
    : [from, way.nm - way.nmAfterPassage];
  return areaOf(western) === MEDITERRANEAN
    ? westernNm
    : Math.min(westernNm, GIBRALTAR_TO_PORT_SAID_NM + nmOut(western));
}

export const mainGrade = (vessel: Vessel): string => vessel.spec.tanks[0]?.grade ?? "VLSFO";

/** The first of its tanks that meets the limit. A vessel with none is taken to clean its exhaust. */
export const lowSulphurGrade = (policy: Policy, vessel: Vessel): string =>
  vessel.spec.tanks.find(({ grade }) => policy.emissions.lowSulphurGrades.includes(grade))?.grade ??
  mainGrade(vessel);

/** A vessel idles on its last tank, unless the port does not allow that grade. */
export function idleGrade(policy: Policy, vessel: Vessel, port: PortDefined): string {
  const grade = vessel.spec.tanks.at(-1)?.grade ?? mainGrade(vessel);
  return policy.emissions.lowSulphurGrades.includes(grade) || !isLowSulphurPort(port)
    ? grade
    : lowSulphurGrade(policy, vessel);
}
