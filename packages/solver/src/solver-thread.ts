import { Worker } from "node:worker_threads";
import { describeFailure, type SolveReply, type SolveRequest } from "./serve-solves.ts";

export type Attempt = SolveReply | { outcome: "overrun" };

const MAX_TIMER_MS = 2 ** 31 - 1;

/** One worker thread that takes one request at a time, and reports every failure as an outcome. */
export class SolverThread {
  readonly #worker: Worker;
  #finish: ((attempt: Attempt) => void) | undefined;
  #alive = true;

  constructor(entry: URL) {
    this.#worker = new Worker(entry);
    this.#worker.on("message", (reply: SolveReply) => this.#finish?.(reply));
    this.#worker.on("error", (error) => this.#die(describeFailure(error)));
    this.#worker.on("exit", (code) => this.#die(`its worker exited with code ${code}`));
    this.#worker.unref();
  }

  get alive(): boolean {
    return this.#alive;
  }

  async attempt(request: SolveRequest, timeoutMs: number): Promise<Attempt> {
    this.#worker.postMessage(request);
    // Only a busy worker keeps the process running.
    this.#worker.ref();
    const overrun = (): void => this.#finish?.({ outcome: "overrun" });
    const watchdog = timeoutMs <= MAX_TIMER_MS ? setTimeout(overrun, timeoutMs) : undefined;
    const attempt = await new Promise<Attempt>((resolve) => (this.#finish = resolve));
    clearTimeout(watchdog);
    if (this.#alive) this.#worker.unref();
    return attempt;
  }

  async stop(): Promise<void> {
    this.#alive = false;
    this.#worker.ref();
    await this.#worker.terminate();
  }

  #die(cause: string): void {
    this.#alive = false;
    this.#finish?.({ outcome: "crash", cause });
  }
}
