/** Solves one bunker problem for the benchmark. Arguments: `tailored` or `plain`, the file, the seconds, and a gap to re-plan to. */
import { readFileSync } from "node:fs";
import { checkBunker } from "../../services/bunker/src/check.ts";
import { withPriceMove } from "../../services/bunker/src/fleet.fixture.ts";
import { type BunkerPlan, type BunkerProblem, parseBunkerProblem } from "../../services/bunker/src/model.ts";
import { solvePlain } from "../../services/bunker/src/plain/solve.ts";
import { BunkerSolver } from "../../services/bunker/src/solve.ts";
import { report } from "./measure.ts";

export interface CheckedSolve {
  seconds: number;
  /** By the checker. */
  costUsd: number;
  boundUsd: number;
  faults: string[];
}

export interface Solves {
  first: CheckedSolve;
  /** The same changed problem, by the solver that made the first plan and by a new one. */
  move?: { port: string; warm: CheckedSolve; cold: CheckedSolve };
}

const PRICE_RISE = 1.05;

const [solverName, file, seconds, replanGap] = process.argv.slice(2);
const limit = { seconds: Number(seconds) };
const problem = parseBunkerProblem(JSON.parse(readFileSync(file!, "utf8")));

async function timed(
  solved: BunkerProblem,
  solve: () => Promise<BunkerPlan>,
): Promise<[CheckedSolve, BunkerPlan]> {
  const startedMs = performance.now();
  const plan = await solve();
  const seconds = (performance.now() - startedMs) / 1000;
  const { costUsd, violations } = checkBunker(solved, plan);
  const mispriced =
    Math.abs(costUsd - plan.costUsd) > 0.01 + 1e-10 * costUsd ? [`claims to cost ${plan.costUsd}`] : [];
  return [{ seconds, costUsd, boundUsd: plan.boundUsd, faults: [...violations, ...mispriced] }, plan];
}

function busiestPort({ purchases }: BunkerPlan): string {
  const calls = new Map(problem.vessels.map(({ id, calls }) => [id, calls]));
  const tonnesByPort = new Map<string, number>();
  for (const { vessel, call, tonnes } of purchases) {
    const { port } = calls.get(vessel)![call]!;
    tonnesByPort.set(port, (tonnesByPort.get(port) ?? 0) + tonnes);
  }
  return [...tonnesByPort].sort(([, a], [, b]) => b - a)[0]![0];
}

async function solveAll(): Promise<Solves> {
  const solver = new BunkerSolver();
  const [first, plan] = await timed(problem, () =>
    solverName === "plain" ? solvePlain(problem, limit) : solver.solve(problem, limit),
  );
  if (replanGap === undefined) return { first };

  const port = busiestPort(plan);
  const moved = withPriceMove(problem, port, PRICE_RISE);
  const [warm] = await timed(moved, () => solver.solve(moved, limit, Number(replanGap)));
  const [cold] = await timed(moved, () => new BunkerSolver().solve(moved, limit, Number(replanGap)));
  return { first, move: { port, warm, cold } };
}

await report(solveAll, (solves) => solves);
