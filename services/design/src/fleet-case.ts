import type { LinerLib } from "@fairway/formats";

export const FLEET_CASES = ["low", "base", "high"] as const;
export type FleetCase = (typeof FLEET_CASES)[number];

const FACTORS = { low: { rate: 1.4, count: 0.8 }, high: { rate: 0.8, count: 1.2 } };
const RATE_STEP_USD = 1000;

/** The instance with the charter rates and the fleet of one of LINER-LIB's capacity cases. */
export function inFleetCase(data: LinerLib, fleetCase: FleetCase): LinerLib {
  if (fleetCase === "base") return data;
  const { rate, count } = FACTORS[fleetCase];
  const vesselClasses = data.vesselClasses.map((vesselClass) => ({
    ...vesselClass,
    charterUsdPerDay: RATE_STEP_USD * Math.round((vesselClass.charterUsdPerDay * rate) / RATE_STEP_USD),
    fleetCount: Math.round(vesselClass.fleetCount * count),
  }));
  return { ...data, vesselClasses };
}
