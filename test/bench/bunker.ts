/** The bunker solver beside the plain MIP, on the reference cases, and its re-plan beside a cold solve. */
import type { CheckedSolve, Solves } from "./bunker-child.ts";
import { type Failed, measure, type Measured } from "./measure.ts";
import { type ReferenceCase, referenceCases, startTable, type Suite, type Target } from "./suite.ts";

type Run = Measured<Solves> | Failed;

interface Comparison {
  known: ReferenceCase;
  tailored: Run;
  plain: Run;
}

const LARGE = "fleet-500";
const SECONDS = { large: 60, small: 10 };
/** For starting Node, and for HiGHS, which looks at the clock only now and then. */
const GRACE_SECONDS = 15;
const GAP = 0.0025;
const CENT = 0.01;
const CHILD = new URL("bunker-child.ts", import.meta.url);

export const bunker: Suite = async () => {
  const printRow = startTable({
    Case: 20,
    Solver: 8,
    Seconds: 7,
    "Cost, USD": 13,
    "Against best known": 18,
    Gap: 7,
    "Peak MB": 7,
    Check: 5,
  });
  const comparisons: Comparison[] = [];
  for (const known of referenceCases("bunker")) {
    const seconds = known.name === LARGE ? SECONDS.large : SECONDS.small;
    const run = async (solver: string): Promise<Run> => {
      const replans = known.name === LARGE && solver === "tailored";
      const args = [solver, known.file, String(seconds), ...(replans ? [String(GAP)] : [])];
      const outcome = await measure<Solves>(CHILD, args, (replans ? 3 : 1) * seconds + GRACE_SECONDS);
      for (const row of rowsOf(known, solver, outcome)) printRow(row);
      return outcome;
    };
    comparisons.push({ known, tailored: await run("tailored"), plain: await run("plain") });
  }
  return targetsOf(comparisons);
};

const gapOf = ({ costUsd, boundUsd }: CheckedSolve): number => Math.max(0, 1 - boundUsd / costUsd);
const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;
const dollars = (usd: number): string => (Math.round(usd) || 0).toLocaleString("en-US");

function rowsOf(known: ReferenceCase, solver: string, run: Run): string[][] {
  if ("failure" in run) return [[known.name, solver, "", "", "", "", "", run.failure]];
  const cellsOf = (solve: CheckedSolve, bestUsd?: number): string[] => [
    solve.seconds.toFixed(2),
    dollars(solve.costUsd),
    bestUsd === undefined ? "" : dollars(solve.costUsd - bestUsd),
    percent(gapOf(solve)),
    run.peakMb.toFixed(0),
    solve.faults[0] ?? "ok",
  ];
  const { first, move } = run.result;
  const row = [known.name, solver, ...cellsOf(first, known.bestUsd)];
  if (!move) return [row];
  const moved = `${known.name}, ${move.port} +5%`;
  return [row, [moved, "re-plan", ...cellsOf(move.warm)], [moved, "cold", ...cellsOf(move.cold)]];
}

function targetsOf(all: Comparison[]): Target[] {
  const large = all.filter(({ known }) => known.name === LARGE);
  const small = all.filter(({ known }) => known.name !== LARGE);
  return [
    onEach(all, "Every plan passes the checker, and no bound is above a known cost", (_, comparison) => [
      isSound(comparison),
      comparison.known.name,
    ]),
    onEach(
      large,
      `${LARGE} has a proven gap of at most 0.25% within 60 s and 2 GB`,
      ({ result: { first }, peakMb }) => [
        gapOf(first) <= GAP && first.seconds <= SECONDS.large && peakMb <= 2000,
        `${percent(gapOf(first))} in ${first.seconds.toFixed(1)} s and ${peakMb.toFixed(0)} MB`,
      ],
    ),
    onEach(
      large,
      "After a 5% price move its re-plan reaches that gap 10 times faster than a cold solve",
      ({ result }) => {
        const { warm, cold } = result.move!;
        const speedUp = cold.seconds / warm.seconds;
        return [gapOf(warm) <= GAP && speedUp >= 10, `${speedUp.toFixed(0)} times`];
      },
    ),
    onEach(
      small,
      "The others are within 0.05% of the best known cost in 10 s",
      ({ result: { first } }, { known }) => {
        const excess = first.costUsd / known.bestUsd - 1;
        return [excess <= 0.0005 && first.seconds <= SECONDS.small, percent(excess)];
      },
    ),
    onEach(small, "Their proven gap is at most 0.25%", ({ result: { first } }) => [
      gapOf(first) <= GAP,
      percent(gapOf(first)),
    ]),
  ];
}

function isSound({ known, tailored, plain }: Comparison): boolean {
  const results = [tailored, plain].flatMap((run) => ("failure" in run ? [] : [run.result]));
  const firsts = results.map(({ first }) => first);
  const moves = results.flatMap(({ move }) => (move ? [move.warm, move.cold] : []));
  const agree = (solves: CheckedSolve[], knownUsd = Infinity): boolean => {
    const leastUsd = Math.min(knownUsd, ...solves.map(({ costUsd }) => costUsd));
    return solves.every(({ faults, boundUsd }) => faults.length === 0 && boundUsd <= leastUsd + CENT);
  };
  return agree(firsts, known.bestUsd) && agree(moves);
}

function onEach(
  comparisons: Comparison[],
  claim: string,
  judge: (tailored: Measured<Solves>, comparison: Comparison) => [holds: boolean, found: string],
): Target {
  const verdicts = comparisons.map((comparison) => {
    const { tailored, known } = comparison;
    const [holds, found] = "failure" in tailored ? [false, tailored.failure] : judge(tailored, comparison);
    return { holds, found: holds ? found : `not ${known.name} (${found})` };
  });
  const holds = verdicts.length > 0 && verdicts.every((verdict) => verdict.holds);
  return { claim, holds, found: verdicts.map(({ found }) => found).join(", ") };
}
