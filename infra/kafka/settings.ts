import { LOOPBACK } from "./ports.ts";

/** One node that is both broker and controller, sized to start fast. Clients find it at `address`. */
export function brokerSettings(address: string, controllerPort: number): Record<string, string> {
  const controller = `${LOOPBACK}:${controllerPort}`;
  return {
    "node.id": "1",
    "process.roles": "broker,controller",
    listeners: `PLAINTEXT://${address},CONTROLLER://${controller}`,
    "advertised.listeners": `PLAINTEXT://${address}`,
    "listener.security.protocol.map": "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT",
    "controller.listener.names": "CONTROLLER",
    "controller.quorum.voters": `1@${controller}`,
    "offsets.topic.num.partitions": "1",
    "offsets.topic.replication.factor": "1",
    "transaction.state.log.num.partitions": "1",
    "transaction.state.log.replication.factor": "1",
    "transaction.state.log.min.isr": "1",
    "group.initial.rebalance.delay.ms": "0",
    // A topic made by a subscriber that came early would lack the engine's partitions and retention.
    "auto.create.topics.enable": "false",
    "log.cleaner.dedupe.buffer.size": String(16 * 1024 * 1024),
    // With one node, a long pause on a busy machine is no reason to take partitions offline.
    "broker.session.timeout.ms": "120000",
  };
}
