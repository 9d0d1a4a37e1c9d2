import { existsSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { LinearModel, NoPlanError, serveSolves } from "./index.ts";

serveSolves({
  roundUp: async (least: number, limit) => {
    const model = new LinearModel();
    model.addVariable({ cost: 1, lower: least, integer: true });
    return (await model.solve(limit)).objective;
  },
  thread: async () => threadId,
  refuse: async () => {
    throw new NoPlanError("the tank is too small");
  },
  exitOnce: async (marker: string) => {
    if (existsSync(marker)) return "second try";
    writeFileSync(marker, "");
    process.exit(1);
  },
  abort: async () => {
    throw new WebAssembly.RuntimeError(`Aborted(OOM)\n${"source;".repeat(20_000)}`);
  },
  throwUncaught: () =>
    new Promise(() => {
      setImmediate(() => {
        throw new Error("source;".repeat(20_000));
      });
    }),
  spin: async () => {
    for (;;);
  },
});
