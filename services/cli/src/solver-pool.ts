import { WorkerPool } from "@fairway/solver";

/** Its workers run solver-worker.ts, which the bundle puts beside this code. */
export const solverPool = (workers: number): WorkerPool =>
  new WorkerPool(new URL("./solver-worker.js", import.meta.url), workers);
