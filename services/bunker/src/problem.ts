import {
  arrivalTonnes,
  burnTonnes,
  type Call,
  comingCalls,
  DAY,
  hasBerthed,
  HOUR,
  hoursBetween,
  type NetworkState,
  portOf,
  stemTonnes,
  sumOf,
  type Vessel,
} from "@fairway/domain";
import type { BunkerCall, BunkerProblem, BunkerVessel, Contract } from "./model.ts";

/** A problem, with the calls that its indices stand for. */
export interface Cut {
  problem: BunkerProblem;
  calls: Map<string, Call[]>;
}

const WEEK = 7 * DAY;

/** The fleet's bunker problem as things stand. Hours count from now. */
export function cutProblem(state: NetworkState): Cut {
  const { horizonDays, shortUsdPerTonne } = state.policy.bunker;
  // The horizon moves once a week, or every plan would have a new end and new last stems.
  const until = Math.ceil((state.now + horizonDays * DAY) / WEEK) * WEEK;
  const calls = new Map<string, Call[]>();
  const vessels: BunkerVessel[] = [];
  for (const vessel of state.vessels.values()) {
    const ahead = comingCalls(vessel).filter((call) => !hasBerthed(call, state.now));
    const planned = ahead.filter((call) => call.eta <= until);
    if (planned.length === 0 || vessel.fuel.size === 0) continue;
    calls.set(vessel.id, planned);
    vessels.push(cutVessel(state, vessel, planned, ahead[planned.length]));
  }

  const grades = new Set(vessels.flatMap(({ tanks }) => tanks.map(({ grade }) => grade)));
  const replaces = (id: string): string[] =>
    id === "MGO" ? [...grades].filter((other) => other !== id) : [];
  const problem = {
    grades: [...grades].map((id) => ({ id, replaces: replaces(id) })),
    vessels,
    contracts: cutContracts(state, until).filter(({ grade }) => grades.has(grade)),
    shortUsdPerTonne,
  };
  return { problem, calls };
}

/** An order is fixed from its lead time on. The plan must leave a person time to decide before that. */
export function isOrdered(state: NetworkState, call: Call): boolean {
  const { orderLeadHours, decideHours } = state.policy.bunker;
  return call.eta < state.now + (orderLeadHours + decideHours) * HOUR;
}

/** Tonnes are whole, so that the stems come out whole too. A tank that was never read is left out. */
function cutVessel(
  state: NetworkState,
  vessel: Vessel,
  calls: Call[],
  beyond: Call | undefined,
): BunkerVessel {
  const tanks = vessel.spec.tanks.filter(({ grade }) => vessel.fuel.has(grade));
  const grades = tanks.map(({ grade }) => grade);
  const burns = grades.map((grade) => wholeBurns(calls, beyond, grade));
  return {
    id: vessel.id,
    tanks: tanks.map(({ grade, capacityTonnes, reserveTonnes }) => ({
      grade,
      capacityTonnes,
      reserveTonnes,
      onBoardTonnes: Math.max(
        0,
        Math.min(capacityTonnes, Math.round(arrivalTonnes(vessel, grade).get(calls[0]!)!)),
      ),
      endTonnes: Math.max(reserveTonnes, Math.round(state.policy.bunker.endShare * capacityTonnes)),
    })),
    calls: calls.map((call, index) => ({
      ...cutCall(state, call, grades),
      burnTonnes: Object.fromEntries(grades.map((grade, tank) => [grade, burns[tank]![index]!])),
    })),
  };
}

/** Rounds the running total rather than each leg, so that the errors do not add up. */
function wholeBurns(calls: Call[], beyond: Call | undefined, grade: string): number[] {
  let totalTonnes = 0;
  return calls.map((call, index) => {
    const next = calls[index + 1] ?? beyond;
    const before = Math.round(totalTonnes);
    totalTonnes += burnTonnes(call, grade).inPort + (next ? burnTonnes(next, grade).onTheWay : 0);
    return Math.round(totalTonnes) - before;
  });
}

function cutCall(state: NetworkState, call: Call, grades: string[]): Omit<BunkerCall, "burnTonnes"> {
  const { spec, quotes } = portOf(state, call.port);
  const quoted = grades.filter((grade) => quotes.has(grade));
  return {
    port: call.port,
    hour: hoursBetween(state.now, call.eta),
    stemUsd: spec.stemUsd,
    spotUsdPerTonne: Object.fromEntries(quoted.map((grade) => [grade, quotes.get(grade)!.value])),
    ...(isOrdered(state, call) && {
      closed: true,
      orderedTonnes: Object.fromEntries(grades.map((grade) => [grade, stemTonnes(call, grade)])),
    }),
  };
}

/** What is left of each contract. One that runs past the horizon owes only its share of the time so far. */
function cutContracts(state: NetworkState, until: number): Contract[] {
  const ordered = [...state.vessels.values()]
    .flatMap(comingCalls)
    .filter((call) => isOrdered(state, call))
    .flatMap((call) => call.stems);
  const running = [...state.contracts.values()].filter(
    ({ terms }) => terms.until > Math.max(state.now, terms.from) && terms.from < until,
  );
  return running.map(({ terms, liftedTonnes }) => {
    const takenTonnes =
      liftedTonnes + sumOf(ordered, (stem) => (stem.contract === terms.contract ? stem.tonnes : 0));
    const share = Math.min(1, (until - terms.from) / (terms.until - terms.from));
    return {
      id: terms.contract,
      grade: terms.grade,
      ports: terms.ports,
      fromHour: hoursBetween(state.now, terms.from),
      toHour: hoursBetween(state.now, terms.until),
      usdPerTonne: terms.usdPerTonne,
      minTonnes: Math.max(0, Math.floor(share * terms.minTonnes - takenTonnes)),
      maxTonnes: Math.max(0, Math.floor(terms.maxTonnes - takenTonnes)),
      shortfallUsdPerTonne: terms.shortfallUsdPerTonne,
      excessUsdPerTonne: terms.excessUsdPerTonne,
    };
  });
}
