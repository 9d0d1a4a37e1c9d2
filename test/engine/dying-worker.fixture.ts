import { existsSync, writeFileSync } from "node:fs";
import { solveRecovery } from "@fairway/recovery";
import { serveSolves } from "@fairway/solver";

const gravestone = new URL("./died", import.meta.url);

serveSolves({
  /** The first worker to be asked dies. */
  recovery(problem: Parameters<typeof solveRecovery>[0], limit) {
    if (existsSync(gravestone)) return solveRecovery(problem, limit);
    writeFileSync(gravestone, "");
    process.exit(1);
  },
});
