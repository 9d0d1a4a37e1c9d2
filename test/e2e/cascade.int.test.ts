import { randomUUID } from "node:crypto";
import kafkajs from "kafkajs";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { canRunKafka, testBroker, type TestBroker } from "../support/broker.ts";
import {
  eventually,
  fairway,
  fromLines,
  outputOf,
  scratchDirectory,
  startEngine,
  toLines,
} from "../support/cli.ts";
import { cascade, delay, opening, policy, standingPlans } from "./cascade.fixture.ts";

const SERVICES = ["network", "tracking", "recovery", "bunker", "allocation"];
const TOPICS = [
  "alerts",
  "decisions.recovery",
  "decisions.bunker",
  "decisions.routing",
  "decisions.repositioning",
];

describe.runIf(await canRunKafka("the cascade on Kafka"))("on Kafka, with a process for each service", () => {
  let broker: TestBroker;
  beforeAll(async () => {
    broker = await testBroker();
  });
  afterAll(() => broker?.stop());

  /** What a subscriber that knows nothing of Fairway's code has read so far. */
  async function subscribe(prefix: string) {
    const kafka = new kafkajs.Kafka({ brokers: broker.brokers, logLevel: kafkajs.logLevel.NOTHING });
    const consumer = kafka.consumer({ groupId: `${prefix}subscriber`, maxWaitTimeInMs: 100 });
    const events = [];
    await consumer.connect();
    onTestFinished(() => consumer.disconnect());
    await consumer.subscribe({ topics: TOPICS.map((topic) => prefix + topic), fromBeginning: true });
    await consumer.run({
      eachMessage: async ({ message }) => void events.push(JSON.parse(String(message.value))),
    });
    return events;
  }

  it("turns one delay into an alert, a recovery, a new bunker plan and a new repositioning plan", async () => {
    const prefix = `${randomUUID()}.`;
    const cwd = scratchDirectory({ "policy.json": JSON.stringify(policy) });
    const env = { FAIRWAY_KAFKA: broker.brokers.join(","), FAIRWAY_PREFIX: prefix };
    const ingest = (events: object[]) => outputOf(fairway(["ingest", "-"], { env, input: toLines(events) }));
    const services = await Promise.all(
      SERVICES.map((service) =>
        startEngine([service, "--format", "json", "--policy", "policy.json"], { cwd, env }),
      ),
    );
    const events = await subscribe(prefix);
    // Kafka keeps no order between topics.
    const lastOfEach = (expected: { type: string; status: string }[], cause?: string) =>
      eventually(`${expected.map(({ type }) => type)} are published`, () => {
        const caused = events.filter(({ causes }) => cause === undefined || causes.includes(cause));
        const found = expected.map(({ type, status, kind }) =>
          caused.findLast((event) => event.type === type && event.status === status && event.kind === kind),
        );
        return found.every(Boolean) && found;
      });

    await ingest(opening);
    expect(await lastOfEach(standingPlans)).toMatchObject(standingPlans);
    await ingest([delay]);
    const consequences = await lastOfEach(cascade, delay.id);

    expect(consequences).toMatchObject(cascade);
    const tailed = fromLines(
      await outputOf(fairway(["tail", "decisions.recovery", "dead-letters"], { env })),
    );
    expect(tailed).toMatchObject([{ status: "proposed" }, consequences[1]]);
    const outcomes = await Promise.all(services.map((service) => service.stop("SIGTERM")));
    expect(outcomes.map(({ status }) => status)).toEqual(SERVICES.map(() => 0));
  });
});
