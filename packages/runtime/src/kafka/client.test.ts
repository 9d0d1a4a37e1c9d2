import { once } from "node:events";
import { createRequire } from "node:module";
import { createServer, type AddressInfo } from "node:net";
import { describe, expect, it } from "vitest";
import { logger, openTestLog } from "../records.fixture.ts";
import { KafkaClient } from "./client.ts";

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
    const RequestQueue = createRequire(import.meta.url)("kafkajs/src/network/requestQueue");
    const queue = new RequestQueue({ maxInFlightRequests: 0 });
    queue.checkPendingRequests();
    expect(queue.throttleCheckTimeoutId).toBeNull();

    queue.pending.push({});
    queue.checkPendingRequests();
    expect(queue.throttleCheckTimeoutId).not.toBeNull();
    queue.destroy();
  });
});
