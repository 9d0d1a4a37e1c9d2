import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { freePorts, LOOPBACK } from "./ports.ts";

it("finds distinct free ports, and names one that is taken", async () => {
  const [port, other] = await freePorts([0, 0]);
  expect(port).not.toBe(other);

  const server = createServer().listen(port, LOOPBACK);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  await expect(freePorts([port!])).rejects.toThrow(`Cannot listen on 127.0.0.1:${port}: the port is taken`);
});
