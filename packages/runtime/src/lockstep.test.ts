import { describe, expect, it } from "vitest";
import type { LogRecord } from "./event-log.ts";
import { Lockstep } from "./lockstep.ts";
import { record, texts } from "./records.fixture.ts";
import type { Task } from "./task.ts";

/** Writes one record for each batch, showing what was in it. */
const relay = (name: string, inputs: string[], output: string): Task => ({
  name,
  inputs,
  restoresFrom: [],
  restore() {},
  process: async (records) => [record(output, `${name}(${texts(records)})`)],
});

describe("Lockstep", () => {
  it("always gives the first task that has records its whole queue", async () => {
    const seen: LogRecord[] = [];
    const tasks = [relay("a", ["in", "back"], "mid"), relay("b", ["in"], "back"), relay("c", ["mid"], "out")];
    await new Lockstep(tasks, (each) => seen.push(each)).feed([record("in", "1"), record("in", "2")]);
    expect(texts(seen)).toEqual(["a(1,2)", "b(1,2)", "a(b(1,2))", "c(a(1,2),a(b(1,2)))"]);
  });

  it("counts each topic's offsets across feeds", async () => {
    const seen: string[] = [];
    const tasks = [relay("a", ["in"], "out")];
    const lockstep = new Lockstep(tasks, ({ topic, offset }) => seen.push(`${topic}@${offset}`));
    await lockstep.feed([record("in", "1"), record("unread", "2")]);
    await lockstep.feed([record("in", "3")]);
    expect(seen).toEqual(["out@0", "out@1"]);
  });

  it("is due when the earliest of its tasks is", () => {
    const idle = relay("a", [], "out");
    const due = (time?: number) => ({ ...idle, dueAt: () => time });
    expect(new Lockstep([idle, due(5), due(0), due()], () => {}).dueAt()).toBe(0);
    expect(new Lockstep([idle, due()], () => {}).dueAt()).toBeUndefined();
  });

  it("names a task that never settles", async () => {
    const echo = { ...relay("echo", ["in"], "in"), process: () => [record("in", "again")] };
    await expect(new Lockstep([echo], () => {}).feed([record("in", "1")])).rejects.toThrow(/settle.*echo/);
  });
});
