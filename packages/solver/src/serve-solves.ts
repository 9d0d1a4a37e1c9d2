import { parentPort } from "node:worker_threads";
import type { Limit } from "./limit.ts";
import { NoPlanError, type Solve } from "./solve.ts";

export interface SolveRequest {
  model: string;
  problem: unknown;
  limit: Limit;
}

export type SolveReply = { outcome: "plan"; plan: unknown } | { outcome: "no-plan" | "crash"; cause: string };

const MAX_CAUSE_LENGTH = 300;

/** An error's message cut to one short line. Its stack can quote the whole minified HiGHS loader. */
export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().split("\n", 1)[0]!.slice(0, MAX_CAUSE_LENGTH);
}

/** Answers a `WorkerPool` with the given solvers, by model name. Call it from the worker's entry file. */
export function serveSolves(solvers: Record<string, Solve<never, unknown>>): void {
  const port = parentPort;
  if (!port) throw new Error("serveSolves must run in a worker thread");

  const answer = async ({ model, problem, limit }: SolveRequest): Promise<SolveReply> => {
    try {
      if (!Object.hasOwn(solvers, model)) throw new Error(`no solver is named ${model}`);
      return { outcome: "plan", plan: await solvers[model]!(problem as never, limit) };
    } catch (error) {
      return { outcome: error instanceof NoPlanError ? "no-plan" : "crash", cause: describeFailure(error) };
    }
  };
  port.on("message", (request: SolveRequest) => {
    void answer(request).then((reply) => port.postMessage(reply));
  });
}
