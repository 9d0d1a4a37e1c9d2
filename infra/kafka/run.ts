/** `npm run kafka [-- --port N]`: a real broker on loopback, until Ctrl-C. */
import { once } from "node:events";
import { Command, InvalidArgumentError } from "commander";
import { untilShutdown } from "@fairway/runtime";
import { startBroker } from "./broker.ts";

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give 0 to 65535.");
  return Number(text);
}

async function serve(port: number, signal: AbortSignal): Promise<void> {
  const interrupted = once(signal, "abort");
  console.error("Starting Kafka. The first run fetches it with Maven.");
  const broker = await startBroker({ port, signal });
  console.log(`Kafka is listening on ${broker.brokers.join(",")}. Ctrl-C stops it and deletes its data.`);
  await Promise.race([interrupted, broker.exited]);
  await broker.stop();
  if (!signal.aborted) throw new Error("Kafka stopped unexpectedly");
}

const { port } = new Command("npm run kafka --")
  .description("Runs a one-node Apache Kafka on loopback. It needs Java 17 and Maven, but not Docker.")
  .option("--port <number>", "the port to listen on, or 0 for any that is free", parsePort, 9092)
  .parse()
  .opts<{ port: number }>();

const signal = untilShutdown();
await serve(port, signal).catch((error: Error) => {
  if (signal.aborted) return;
  console.error(error.message);
  process.exitCode = 1;
});
