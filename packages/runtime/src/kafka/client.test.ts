import { once } from "node:events";
import { createRequire } from "node:module";
import { createServer, Socket, type AddressInfo } from "node:net";
import { describe, expect, it, vi } from "vitest";
import { logger, openTestLog } from "../records.fixture.ts";
import { KafkaClient } from "./client.ts";

const requireInstalled = createRequire(import.meta.url);

describe("the Kafka client", () => {
  it("says in one line where no broker answers", async () => {
    const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    await once(server, "listening");
    const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    const oneLine = new RegExp(`^No Kafka broker answers at ${address} \\(.+\\)$`);

    await expect(openTestLog({ prefix: "", kafka: [address] })).rejects.toThrow(oneLine);
    await once(server.close(), "close");
    await expect(openTestLog({ prefix: "", kafka: [address] })).rejects.toThrow(oneLine);
  });

  it("arms a connection's timer only while a request is waiting", () => {
    new KafkaClient([], "", logger);
    const RequestQueue = requireInstalled("kafkajs/src/network/requestQueue");
    const queue = new RequestQueue({ maxInFlightRequests: 0 });
    queue.checkPendingRequests();
    expect(queue.throttleCheckTimeoutId).toBeNull();

    queue.pending.push({});
    queue.checkPendingRequests();
    expect(queue.throttleCheckTimeoutId).not.toBeNull();
    queue.destroy();
  });

  it("reconnects with one socket, and without the half response that the last one left", async () => {
    const { logger: kafkaLogger } = new KafkaClient([], "", logger).admin();
    const sockets: Socket[] = [];
    const Connection = requireInstalled("kafkajs/src/network/connection");
    const connection = new Connection({
      logger: kafkaLogger(),
      connectionTimeout: 60_000,
      socketFactory({ onConnect }: { onConnect: () => void }) {
        setImmediate(onConnect);
        sockets.push(new Socket());
        return sockets.at(-1);
      },
    });
    const answered = vi.spyOn(connection.requestQueue, "fulfillRequest");
    await connection.connect();
    sockets[0]!.emit("data", Buffer.from([0, 0, 0, 100, 0, 0]));
    await connection.disconnect();

    await Promise.all([connection.connect(), connection.connect()]);
    sockets.at(-1)!.emit("data", Buffer.from([0, 0, 0, 4, 0, 0, 0, 7]));
    expect(answered).toHaveBeenCalledWith(expect.objectContaining({ correlationId: 7 }));
    expect(sockets).toHaveLength(2);
  });
});
