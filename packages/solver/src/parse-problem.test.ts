import { describe, expect, it } from "vitest";
import { z } from "zod";
import { CrossChecks, parseProblem } from "./index.ts";

const schema = z
  .strictObject({ calls: z.array(z.strictObject({ id: z.string().min(1), hour: z.number().min(0) })) })
  .superRefine(({ calls }, context) => void new CrossChecks(context).unique(calls, ["calls"], "id"));
const call = { id: "a", hour: 1 };

describe("parsing a problem", () => {
  it("returns a valid one", () => {
    expect(parseProblem(schema, { calls: [call] })).toEqual({ calls: [call] });
  });

  it.each([
    ["problem: expected an object", null],
    ["calls: expected a list", {}],
    ["calls[1].hour: expected a number", { calls: [call, { id: "b", hour: "2" }] }],
    ["calls[0].hour: must be at least 0", { calls: [{ id: "a", hour: -1 }] }],
    ["calls[0].id: must not be empty", { calls: [{ id: "", hour: 1 }] }],
    ["calls[0].two lines: unknown field", { calls: [{ ...call, "two\nlines": 1 }] }],
    ["calls[1].id: a appears twice", { calls: [call, call] }],
  ])("says %s", (message, json) => {
    expect(() => parseProblem(schema, json)).toThrow(new Error(message));
  });
});
