import type { BunkerCall, BunkerProblem, Contract, Purchase, Tank } from "./model.ts";

export const grades = [
  { id: "VLSFO", replaces: [] },
  { id: "MGO", replaces: ["VLSFO"] },
];

export function tank(changes: Partial<Tank> = {}): Tank {
  return {
    grade: "VLSFO",
    capacityTonnes: 100,
    reserveTonnes: 10,
    onBoardTonnes: 20,
    endTonnes: 20,
    ...changes,
  };
}

export function contract(changes: Partial<Contract> = {}): Contract {
  return {
    id: "K",
    grade: "VLSFO",
    ports: ["LKCMB"],
    fromHour: 100,
    toHour: 200,
    usdPerTonne: 550,
    minTonnes: 50,
    maxTonnes: 60,
    shortfallUsdPerTonne: 100,
    excessUsdPerTonne: 80,
    ...changes,
  };
}

/** One vessel burns 60 t after each of two calls. Fuel costs 500 at the first and 600 at the second. */
export function twoCalls(first: Partial<BunkerCall> = {}, second: Partial<BunkerCall> = {}): BunkerProblem {
  const usual = { stemUsd: 1000, burnTonnes: { VLSFO: 60 } };
  const calls = [
    { ...usual, port: "SGSIN", hour: 0, spotUsdPerTonne: { VLSFO: 500 }, ...first },
    { ...usual, port: "LKCMB", hour: 100, spotUsdPerTonne: { VLSFO: 600 }, ...second },
  ];
  return { grades, vessels: [{ id: "V", tanks: [tank()], calls }], contracts: [] };
}

/** Gives the vessel 50 t of gas oil that it does not need. */
export function withGasOil(problem: BunkerProblem): BunkerProblem {
  problem.vessels[0]!.tanks.push(tank({ grade: "MGO", onBoardTonnes: 50, reserveTonnes: 0, endTonnes: 0 }));
  return problem;
}

export function buy(call: number, tonnes: number, changes: Partial<Purchase> = {}): Purchase {
  return { vessel: "V", call, grade: "VLSFO", tonnes, contract: null, ...changes };
}
