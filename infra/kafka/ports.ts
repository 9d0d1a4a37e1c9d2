import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";

/** Distinct loopback ports that are free now: each one that is asked for, or any in place of a 0. */
export async function freePorts(wanted: number[]): Promise<number[]> {
  const servers = [];
  try {
    for (const port of wanted) {
      const server = createServer().listen(port, LOOPBACK);
      servers.push(server);
      await once(server, "listening").catch((cause: NodeJS.ErrnoException) => {
        const reason = cause.code === "EADDRINUSE" ? "the port is taken" : cause.message;
        throw new Error(`Cannot listen on ${LOOPBACK}:${port}: ${reason}`, { cause });
      });
    }
    return servers.map((server) => (server.address() as AddressInfo).port);
  } finally {
    await Promise.all(servers.map((server) => new Promise((closed) => server.close(closed))));
  }
}
