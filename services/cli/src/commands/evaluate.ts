import { evaluateNetwork, type Evaluation, FLEET_CASES, type FleetCase, inFleetCase } from "@fairway/design";
import { roundTo, say, SECOND } from "@fairway/domain";
import { readLinerLib } from "@fairway/formats";
import { Command, Option } from "commander";
import { notEmpty, withExamples } from "../arguments.ts";
import { note, print } from "../output.ts";

interface EvaluateOptions {
  linerlib: string;
  instance: string;
  network: string;
  case: FleetCase;
  demand?: string;
  transitTimes: boolean;
  balanceEmpties: boolean;
  json?: true;
}

export const evaluateCommand = (): Command =>
  withExamples(
    new Command("evaluate")
      .summary("price a LINER-LIB network")
      .description(
        "Prints the weekly cost of a LINER-LIB network, what its best cargo flow earns, and the rules that it breaks.",
      )
      .requiredOption("--linerlib <dir>", "the LINER-LIB directory that holds ports.csv", notEmpty)
      .requiredOption("--instance <name>", "the LINER-LIB instance, such as Baltic", notEmpty)
      .requiredOption("--network <file>", "the services to price, as JSON", notEmpty)
      .addOption(
        new Option("--case <case>", "the fleet's size and rates").choices(FLEET_CASES).default("base"),
      )
      .option("--demand <file>", "read this demand in place of the instance's", notEmpty)
      .option("--transit-times", "carry cargo only within its transit time", false)
      .option("--balance-empties", "bring every box back, on the same vessels", false)
      .option("--json", "print the figures as one line of JSON")
      .action(evaluate),
    "fairway evaluate --linerlib data --instance Baltic --network baltic.json",
    "fairway evaluate --linerlib data --instance WAF --network waf.json --case high --transit-times --json",
  );

async function evaluate(options: EvaluateOptions): Promise<void> {
  const {
    linerlib: directory,
    network: networkFile,
    demand: demandFile,
    transitTimes,
    balanceEmpties,
  } = options;
  const data = await readLinerLib({ directory, instance: options.instance, networkFile, demandFile });
  for (const warning of data.warnings) note(`warning: ${warning}`);

  const startedMs = performance.now();
  const evaluation = await evaluateNetwork(inFleetCase(data, options.case), { transitTimes, balanceEmpties });
  const solveSeconds = (performance.now() - startedMs) / SECOND;

  if (options.json) {
    const asked = { instance: data.instance, case: options.case, transitTimes, balanceEmpties };
    return print(JSON.stringify({ ...asked, solveSeconds, ...evaluation }, rounded));
  }
  const subject = [data.instance, `${options.case} case`];
  if (transitTimes) subject.push("within transit times");
  if (balanceEmpties) subject.push("with empties balanced");
  const heading = `${subject.join(", ")}: solved and checked in ${solveSeconds.toFixed(1)} s`;
  const sections = [
    [heading],
    violationLines(evaluation),
    accountLines(evaluation),
    serviceLines(evaluation),
  ];
  await print(sections.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n"));
}

const rounded = (key: string, value: unknown): unknown =>
  typeof value === "number" ? roundTo(key.endsWith("Usd") ? 2 : 3, value) : value;

function violationLines({ violations }: Evaluation): string[] {
  if (violations.length === 0) return [];
  return ["This network cannot be sailed as it is priced below:", ...violations.map((fault) => `  ${fault}`)];
}

function accountLines(week: Evaluation): string[] {
  const account: [string, number][] = [
    ["Best flow", week.flowUsd],
    ["  revenue", week.revenueUsd],
    ["  lifts", -week.liftsUsd],
    ["  transshipments", -week.transshipmentsUsd],
    ["  empties", -week.emptiesUsd],
    ["  rejections", -week.rejectionsUsd],
    ["Services", -week.costUsd],
    ["  charter", -week.charterUsd],
    ["  sailing fuel", -week.sailingFuelUsd],
    ["  port fuel", -week.portFuelUsd],
    ["  waiting fuel", -week.waitingFuelUsd],
    ["  port calls", -week.portCallsUsd],
    ["  canals", -week.canalsUsd],
    ["Profit a week", week.profitUsd],
  ];
  const shown = account.filter(([name, usd]) => !name.startsWith(" ") || Math.round(usd) !== 0);
  const empties = week.emptyFfe > 0 ? `, and loads ${say.ffe(week.emptyFfe)} of empties` : "";
  return [
    ...aligned(shown.map(([name, usd]) => [name, say.usd(usd)])),
    "",
    `Carries ${say.ffe(week.carriedFfe)} of ${say.ffe(week.carriedFfe + week.rejectedFfe)} a week${empties}.`,
  ];
}

function serviceLines({ services }: Evaluation): string[] {
  if (services.length === 0) return [];
  return aligned([
    ["Service", "Class", "Vessels", "Calls", "Speed", "Cost", "Fullest leg"],
    ...services.map((service) => [
      service.id,
      service.vesselClass,
      String(service.vesselCount),
      String(service.callCount),
      `${service.knots.toFixed(1)} kn`,
      say.usd(service.costUsd),
      `${Math.round((100 * Math.max(...service.loadsFfe)) / service.capacityFfe)}%`,
    ]),
  ]);
}

/** The first column to the left, and the others to the right. */
function aligned(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return rows.map((row) => row.map(pad).join("  "));
}
