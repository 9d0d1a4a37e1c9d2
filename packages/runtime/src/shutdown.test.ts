import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished } from "vitest";

const SLOW_TO_STOP = `
  import { untilShutdown } from ${JSON.stringify(new URL("shutdown.ts", import.meta.url))};
  untilShutdown().addEventListener("abort", () => console.log("stopping"));
  setInterval(() => {}, 1000);
  console.log("running");
`;

it("asks for a shutdown on the first signal, and exits on the second", async () => {
  const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", SLOW_TO_STOP]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");

  child.kill("SIGTERM");
  expect(String(await once(child.stdout, "data"))).toBe("stopping\n");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
});
