/** The plain MIP, for the rare vessel and the tiny fleet that the decomposition cannot settle. */
import { type Limit, NoPlanError } from "@fairway/solver";
import type { BunkerActions, BunkerProblem, BunkerVessel } from "../model.ts";
import { PlainBunkerModel } from "../plain/model.ts";
import { solvePlain } from "../plain/solve.ts";
import { type Fleet, type Ship } from "./fleet.ts";
import { SPOT } from "./markets.ts";
import { type Pattern, patternOf } from "./pattern.ts";

/** Any plan will do. */
const ANY_GAP = 1e9;
/** The search stops at its first plan. This guards against a freak case, and consults no clock. */
const RESCUE_LIMIT = { work: 20 };

/** Some pattern for a vessel that needs substitution to keep its reserves, or else the reason it has none. */
export async function rescue(fleet: Fleet, ship: Ship): Promise<Pattern> {
  const { vessel } = ship;
  const alone = { ...fleet.problem, vessels: [vessel] };
  const plan = await orNoPlan(solvePlain(alone, RESCUE_LIMIT, ANY_GAP));
  const pattern = plan && patternFrom(fleet, ship, plan);
  if (pattern) return pattern;

  const call = await firstHopelessCall(alone, vessel);
  const kept = call === vessel.calls.length - 1 ? "reserves and end levels" : "reserves";
  const place = `${vessel.id} call ${call} (${vessel.calls[call]!.port})`;
  throw new NoPlanError(`${place}: no purchases keep the ${kept} after this call's burn`);
}

/** Bisects on the length of the voyage. */
async function firstHopelessCall(problem: BunkerProblem, vessel: BunkerVessel): Promise<number> {
  const tanks = vessel.tanks.map((tank) => ({ ...tank, endTonnes: 0 }));
  let low = 0;
  let high = vessel.calls.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    const vessels = [{ ...vessel, tanks, calls: vessel.calls.slice(0, middle + 1) }];
    const { model } = new PlainBunkerModel({ ...problem, vessels });
    const { status } = await model.solve(RESCUE_LIMIT, { relativeGap: ANY_GAP });
    if (status === "infeasible") high = middle;
    else low = middle + 1;
  }
  return low;
}

export async function solveWhole(
  fleet: Fleet,
  limit: Limit,
  gap: number,
): Promise<{ patterns: (Pattern | undefined)[]; boundUsd: number } | undefined> {
  const plan = await orNoPlan(solvePlain(fleet.problem, limit, gap));
  if (!plan) return undefined;
  return { patterns: fleet.ships.map((ship) => patternFrom(fleet, ship, plan)), boundUsd: plan.boundUsd };
}

function patternFrom(fleet: Fleet, ship: Ship, actions: BunkerActions): Pattern | undefined {
  const isOwn = ({ vessel }: { vessel: string }): boolean => vessel === ship.vessel.id;
  const tankOf = (grade: string): number => ship.tanks.findIndex((tank) => tank.grade === grade);
  const buys = actions.purchases.filter(isOwn).map(({ grade, call, tonnes, contract: id }) => {
    const contract = id === null ? SPOT : fleet.contracts.findIndex((other) => other.id === id);
    return { tank: tankOf(grade), call, contract, tonnes };
  });
  const swaps = actions.substitutions.filter(isOwn).map(({ grade, replaces, call, tonnes }) => {
    return { donor: tankOf(grade), receiver: tankOf(replaces), call, tonnes };
  });
  return patternOf(fleet, ship, buys, swaps);
}

async function orNoPlan<Plan>(solving: Promise<Plan>): Promise<Plan | undefined> {
  try {
    return await solving;
  } catch (error) {
    if (error instanceof NoPlanError) return undefined;
    throw error;
  }
}
