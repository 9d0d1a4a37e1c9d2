import {
  type Call,
  comingCalls,
  type NetworkState,
  type Port,
  portOf,
  sumOf,
  type Vessel,
} from "@fairway/domain";

const mainGrade = (vessel: Vessel): string => vessel.spec.tanks[0]?.grade ?? "VLSFO";

/** What it costs to replace a tonne of a vessel's main grade: the mean quote where it calls, or else anywhere. */
export function fuelUsdPerTonne(state: NetworkState, vessel: Vessel): number {
  const meanAt = (ports: Iterable<Port>): number | undefined => {
    const quotes = [...ports].flatMap((port) => port.quotes.get(mainGrade(vessel)) ?? []);
    return quotes.length === 0 ? undefined : sumOf(quotes, ({ value }) => value) / quotes.length;
  };
  const ownPorts = new Set(comingCalls(vessel).map((call) => portOf(state, call.port)));
  return meanAt(ownPorts) ?? meanAt(state.ports.values()) ?? state.policy.recovery.fuelUsdPerTonne;
}

export function co2PerTonne({ policy: { emissions } }: NetworkState, vessel: Vessel): number {
  const factors = new Map(Object.entries(emissions.co2TonnesPerTonne));
  return factors.get(mainGrade(vessel)) ?? emissions.otherCo2TonnesPerTonne;
}

/**
 * The EU ETS charge on a tonne of fuel burned between two calls: in full between ports of the scheme, and
 * half into or out of them. Some ports nearby do not count as stops, so the voyage runs through them.
 */
export function carbonUsdPerTonne(state: NetworkState, from: Call, to: Call): number {
  const { chargedCountries, uncountedPorts } = state.policy.emissions;
  const { calls } = from.vessel;
  const isStop = (call: Call): boolean => !call.omitted && !uncountedPorts.includes(call.port);
  const ends = [
    calls.slice(0, calls.indexOf(from) + 1).findLast(isStop),
    calls.slice(calls.indexOf(to)).find(isStop),
  ];
  const share = ends.filter((call) => call && chargedCountries.includes(call.port.slice(0, 2))).length / 2;
  return share * (state.carbonQuote?.value ?? 0) * co2PerTonne(state, from.vessel);
}
