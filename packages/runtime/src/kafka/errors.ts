import { setTimeout as sleep } from "node:timers/promises";

const RETRY_FOR_MS = 30_000;
const FIRST_RETRY_MS = 5;
const MAX_RETRY_MS = 500;

interface KafkaFailure {
  name?: string;
  message?: string;
  /** The protocol's name for the error. */
  type?: string;
  retriable?: boolean;
  topic?: string;
  partition?: number;
  cause?: unknown;
}

/** kafkajs wraps an error once for each layer that gave up retrying it. */
export function rootCause(error: unknown): KafkaFailure {
  let failure = error as KafkaFailure;
  while (failure.cause instanceof Error) failure = failure.cause;
  return failure;
}

export function isTransient(error: unknown): boolean {
  const { name, type, retriable } = rootCause(error);
  // kafkajs marks these as final, though they pass once a coordinator is elected or has written its markers.
  return (
    retriable === true || type === "CONCURRENT_TRANSACTIONS" || name === "KafkaJSGroupCoordinatorNotFound"
  );
}

export function isFenced(error: unknown): boolean {
  return rootCause(error).type === "INVALID_PRODUCER_EPOCH";
}

/** Repeats a request that is safe to repeat, where kafkajs does not. */
export async function retrying<Result>(request: () => Promise<Result>): Promise<Result> {
  const deadline = performance.now() + RETRY_FOR_MS;
  for (let waitMs = FIRST_RETRY_MS; ; waitMs = Math.min(2 * waitMs, MAX_RETRY_MS)) {
    try {
      return await request();
    } catch (error) {
      if (!isTransient(error) || performance.now() > deadline) throw error;
      await sleep(waitMs);
    }
  }
}
