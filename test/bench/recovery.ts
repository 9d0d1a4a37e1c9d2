/** The recovery solver beside the plain MIP, on the reference cases. */
import { measure, type Failed, type Measured } from "./measure.ts";
import type { CheckedPlan } from "./recovery-child.ts";
import { geometricMean, referenceCases, startTable } from "./suite.ts";
import type { ReferenceCase, Suite, Target } from "./suite.ts";

type Run = Measured<CheckedPlan> | Failed;

interface Comparison {
  known: ReferenceCase;
  tailored: Run;
  plain: Run;
}

const SECONDS = 10;
const PLAIN_SECONDS_ON_SOLVED = 120;
/** For starting Node, and for HiGHS, which looks at the clock only now and then. */
const GRACE_SECONDS = 60;
const OPTIMAL_GAP = 1e-4;
const CENT = 0.01;
const CHILD = new URL("recovery-child.ts", import.meta.url);

export const recovery: Suite = async () => {
  const cases = referenceCases("recovery");
  const printRow = startTable({
    Case: 10,
    Solver: 8,
    Seconds: 7,
    "Cost, USD": 10,
    "Against best known": 18,
    Gap: 7,
    "Peak MB": 7,
    Check: 5,
  });
  const comparisons: Comparison[] = [];
  for (const known of cases) {
    const run = async (solver: string, seconds: number): Promise<Run> => {
      const args = [solver, known.file, String(seconds)];
      const outcome = await measure<CheckedPlan>(CHILD, args, seconds + GRACE_SECONDS);
      printRow([known.name, solver, ...cellsOf(outcome, known)]);
      return outcome;
    };
    const tailored = await run("tailored", SECONDS);
    const plain = await run("plain", known.solved ? PLAIN_SECONDS_ON_SOLVED : SECONDS);
    comparisons.push({ known, tailored, plain });
  }
  return targetsOf(comparisons);
};

const gapOf = ({ costUsd, boundUsd }: CheckedPlan): number => Math.max(0, 1 - boundUsd / costUsd);
const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;
const dollars = (usd: number): string => (Math.round(usd) || 0).toLocaleString("en-US");

function cellsOf(run: Run, known: ReferenceCase): string[] {
  if ("failure" in run) return ["", "", "", "", "", run.failure];
  const { result, seconds, peakMb } = run;
  return [
    seconds.toFixed(2),
    dollars(result.costUsd),
    dollars(result.costUsd - known.bestUsd),
    percent(gapOf(result)),
    peakMb.toFixed(0),
    result.faults[0] ?? "ok",
  ];
}

function targetsOf(all: Comparison[]): Target[] {
  const solved = all.filter(({ known }) => known.solved);
  const open = all.filter(({ known }) => !known.solved);
  const speedUp = geometricMean(solved.map(speedUpOf));
  return [
    onEach(
      all,
      "Every plan passes the checker, and no bound is above a known cost",
      ({ result }, { known, plain }) =>
        result.faults.length === 0 &&
        result.boundUsd <= Math.min(result.costUsd, known.bestUsd) + CENT &&
        ("failure" in plain || plain.result.faults.length === 0),
    ),
    onEach(solved, "Solved cases are proved optimal to 0.01%", ({ result }) => gapOf(result) <= OPTIMAL_GAP),
    {
      claim: "They take at least 20 times less time than the plain MIP, as a geometric mean",
      holds: speedUp >= 20,
      found: `${speedUp.toFixed(0)} times`,
    },
    onEach(
      open,
      `The others reach the best known cost or better within ${SECONDS} s`,
      ({ result, seconds }, { known }) => result.costUsd <= known.bestUsd + CENT && seconds <= 1.01 * SECONDS,
    ),
    onEach(open, "Their proven gap is at most 3%", ({ result }) => gapOf(result) <= 0.03),
    onEach(all, "Peak memory is under 1 GB", ({ peakMb }) => peakMb < 1000),
  ];
}

/** A plain MIP that fails gives no time to compare with, so it earns the solver nothing. */
const speedUpOf = ({ tailored, plain }: Comparison): number =>
  "failure" in tailored || "failure" in plain ? 1 : plain.seconds / tailored.seconds;

function onEach(
  comparisons: Comparison[],
  claim: string,
  test: (tailored: Measured<CheckedPlan>, comparison: Comparison) => boolean,
): Target {
  const missed = comparisons
    .filter((comparison) => "failure" in comparison.tailored || !test(comparison.tailored, comparison))
    .map(({ known }) => known.name);
  const holds = missed.length === 0;
  return { claim, holds, found: holds ? `all ${comparisons.length}` : `not ${missed.join(", ")}` };
}
