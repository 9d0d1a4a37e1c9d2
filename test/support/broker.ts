import { startBroker } from "../../infra/kafka/broker.ts";
import { missingTool } from "../../infra/kafka/jars.ts";
import { freePorts, LOOPBACK } from "../../infra/kafka/ports.ts";
import { brokerSettings } from "../../infra/kafka/settings.ts";
import { canRun } from "./requirements.ts";

const IMAGE = "apache/kafka:4.1.2";

export interface TestBroker {
  brokers: string[];
  stop(): Promise<void>;
}

const namedBrokers = process.env.FAIRWAY_TEST_KAFKA;

export async function canRunKafka(suite: string): Promise<boolean> {
  const available = Boolean(namedBrokers) || missingTool() === undefined || (await dockerAnswers());
  return canRun(suite, available, "Kafka: Java 17 and Maven, or Docker, or a broker in FAIRWAY_TEST_KAFKA");
}

/** A broker that may hold other runs' topics, so give each test a prefix of its own. */
export async function testBroker(): Promise<TestBroker> {
  if (namedBrokers) return { brokers: namedBrokers.split(","), stop: async () => {} };
  return (await dockerAnswers()) ? startContainer() : startBroker();
}

async function dockerAnswers(): Promise<boolean> {
  const { getContainerRuntimeClient } = await import("testcontainers");
  return getContainerRuntimeClient().then(
    () => true,
    () => false,
  );
}

async function startContainer(): Promise<TestBroker> {
  const { GenericContainer, getContainerRuntimeClient, Wait } = await import("testcontainers");
  // A broker tells clients its address, so the host's port is chosen before it starts.
  const [port] = await freePorts([0]);
  const address = `${(await getContainerRuntimeClient()).info.containerRuntime.host}:${port}`;
  const settings = {
    ...brokerSettings(address, 9093),
    listeners: `PLAINTEXT://:9092,INTERNAL://${LOOPBACK}:9094,CONTROLLER://${LOOPBACK}:9093`,
    // The broker sends transaction markers to itself, and cannot reach the host's port from inside.
    "advertised.listeners": `PLAINTEXT://${address},INTERNAL://${LOOPBACK}:9094`,
    "listener.security.protocol.map": "PLAINTEXT:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
    "inter.broker.listener.name": "INTERNAL",
  };
  const environment = Object.entries(settings).map(([name, value]) => [
    `KAFKA_${name.toUpperCase().replaceAll(".", "_")}`,
    value,
  ]);
  const container = await new GenericContainer(IMAGE)
    .withEnvironment(Object.fromEntries(environment))
    .withExposedPorts({ container: 9092, host: port! })
    .withWaitStrategy(Wait.forLogMessage("Kafka Server started"))
    .withStartupTimeout(180_000)
    .start();
  return { brokers: [address], stop: async () => void (await container.stop()) };
}
