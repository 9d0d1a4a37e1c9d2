import { mustBe } from "./invalid-event.ts";
import type { Leaf } from "./shape.ts";

/** avsc doubles a long in floating point, so beyond this a negative one comes back positive. */
const MAX_LONG = 2 ** 52 - 1;
const EARLIEST_MS = Date.parse("0000-01-01T00:00:00.000Z");
const LATEST_MS = Date.parse("9999-12-31T23:59:59.999Z");

/** Checks that a value in memory is of its kind, and so survives both encodings unchanged. */
export const CHECK_VALUE = {
  boolean: (value: unknown): boolean => {
    if (typeof value !== "boolean") throw mustBe("true or false", value);
    return value;
  },
  int: wholeNumber(-(2 ** 31), 2 ** 31 - 1, "a whole number of at most 32 bits"),
  long: wholeNumber(-MAX_LONG, MAX_LONG, "a whole number below 2^52 in size"),
  time: wholeNumber(EARLIEST_MS, LATEST_MS, "whole epoch milliseconds in the years 0 to 9999"),
  double: (value: unknown): number => {
    if (typeof value !== "number" || !Number.isFinite(value)) throw mustBe("a finite number", value);
    return value;
  },
  string: (value: unknown): string => {
    if (typeof value !== "string") throw mustBe("a string", value);
    return value;
  },
  bytes: (value: unknown): Buffer => {
    if (!Buffer.isBuffer(value)) throw mustBe("a Buffer", value);
    return value;
  },
} satisfies Record<Exclude<Leaf["kind"], "event">, (value: unknown) => unknown>;

function wholeNumber(min: number, max: number, expected: string): (value: unknown) => number {
  return (value) => {
    if (typeof value !== "number" || !Number.isInteger(value) || value < min || value > max) {
      throw mustBe(expected, value);
    }
    return value;
  };
}

export function asObject(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw mustBe("an object", value);
  return value as Record<string, unknown>;
}
