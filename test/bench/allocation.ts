/** The allocation solver beside the arc-flow LP, on the reference cases, and again after a change. */
import { dataset } from "../support/requirements.ts";
import type { CheckedPlan } from "./allocation-child.ts";
import { measure, type Failed, type Measured } from "./measure.ts";
import { referenceCases, startTable, type Suite, type Target } from "./suite.ts";

type Run = Measured<CheckedPlan> | Failed;

const SECONDS = 60;
/** If the arc-flow LP runs out of time, the ratio to it is an underestimate. */
const PLAIN_SECONDS = 90;
const GRACE_SECONDS = 30;
const GAP = 1e-4;
const CENT = 0.01;
const RACE = "pacific-1w";
/** It has no reference value, and is too large for the arc-flow LP. */
const LARGEST = "europeasia-4w";
const CHANGE_NAMES = { bookings: "1% of its bookings change", delay: "one vessel is delayed" };
const CHILD = new URL("allocation-child.ts", import.meta.url);

export const allocation: Suite = async () => {
  const cases = referenceCases("allocation");
  const printRow = startTable({
    Case: 16,
    Solver: 15,
    Seconds: 7,
    "Profit, USD": 11,
    "Bound, USD": 11,
    Gap: 7,
    "Peak MB": 7,
    Check: 5,
  });
  const run = async (name: string, mode: string, label = mode, ...extra: string[]): Promise<Run> => {
    const seconds = mode === "arc-flow" ? PLAIN_SECONDS : SECONDS;
    const args = [mode, dataset("cases", "allocation", `${name}.json`), String(seconds), ...extra];
    const outcome = await measure<CheckedPlan>(CHILD, args, seconds + GRACE_SECONDS);
    printRow([name, label, ...cellsOf(outcome)]);
    return outcome;
  };

  const paths = new Map<string, Run>();
  const plain = new Map<string, Run>();
  for (const { name } of cases) {
    paths.set(name, await run(name, "paths"));
    plain.set(name, await run(name, "arc-flow"));
  }
  // A worker that stays up has loaded HiGHS and compiled its code. The target is judged without that.
  for (const mode of ["paths", "arc-flow"]) await run(RACE, mode, `${mode}, again`, "again");
  const largest = await run(LARGEST, "paths");
  paths.set(LARGEST, largest);
  const resolves: Target[] = [];
  for (const [change, words] of Object.entries(CHANGE_NAMES)) {
    const outcome = await run(LARGEST, change, `after ${change}`);
    paths.set(`${LARGEST} after ${change}`, outcome);
    resolves.push(resolveTarget(words, outcome));
  }

  const optima = new Map(cases.map(({ name, boundUsd }) => [name, boundUsd]));
  return [
    onEach(paths, "Every plan passes the checker, and no bound is below the LP's optimum", (plan, name) => {
      return plan.faults.length === 0 && plan.boundUsd >= (optima.get(name) ?? plan.profitUsd) - CENT;
    }),
    onEach(paths, "Every plan is within 0.01% of the revenue from its bound", (plan) => gapOf(plan) <= GAP),
    raceTarget(paths.get(RACE)!, plain.get(RACE)!),
    targetOn(largest, `${LARGEST} takes at most 60 s and 2 GB`, ({ seconds, peakMb }) => ({
      holds: seconds <= 60 && peakMb <= 2000,
      found: `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`,
    })),
    ...resolves,
  ];
};

const gapOf = ({ profitUsd, boundUsd, revenueUsd }: CheckedPlan): number =>
  Math.max(0, boundUsd - profitUsd) / revenueUsd;
const dollars = (usd: number): string => (Math.round(usd) || 0).toLocaleString("en-US");

function cellsOf(run: Run): string[] {
  if ("failure" in run) return ["", "", "", "", "", run.failure];
  const { result, seconds, peakMb } = run;
  return [
    seconds.toFixed(2),
    dollars(result.profitUsd),
    dollars(result.boundUsd),
    `${(100 * gapOf(result)).toFixed(4)}%`,
    peakMb.toFixed(0),
    result.faults[0] ?? "ok",
  ];
}

function raceTarget(paths: Run, plain: Run): Target {
  const claim = `${RACE} is at least 20 times faster than the arc-flow LP`;
  if ("failure" in plain) return { claim, holds: false, found: `the arc-flow LP failed: ${plain.failure}` };
  return targetOn(paths, claim, ({ seconds }) => {
    const ratio = plain.seconds / seconds;
    return { holds: ratio >= 20, found: `${ratio.toFixed(1)} times` };
  });
}

function resolveTarget(change: string, run: Run): Target {
  return targetOn(
    run,
    `After ${change}, the re-solve is at least 10 times faster than a cold one`,
    ({ seconds, result }) => {
      const ratio = result.coldSeconds! / seconds;
      const times = `${seconds.toFixed(2)} s against ${result.coldSeconds!.toFixed(2)} s`;
      return { holds: ratio >= 10, found: `${ratio.toFixed(1)} times (${times})` };
    },
  );
}

function targetOn(
  run: Run,
  claim: string,
  judge: (run: Measured<CheckedPlan>) => Omit<Target, "claim">,
): Target {
  return { claim, ...("failure" in run ? { holds: false, found: run.failure } : judge(run)) };
}

function onEach(
  runs: Map<string, Run>,
  claim: string,
  test: (plan: CheckedPlan, name: string) => boolean,
): Target {
  const missed = [...runs]
    .filter(([name, run]) => "failure" in run || !test(run.result, name))
    .map(([name]) => name);
  const holds = missed.length === 0;
  return { claim, holds, found: holds ? `all ${runs.size}` : `not ${missed.join(", ")}` };
}
