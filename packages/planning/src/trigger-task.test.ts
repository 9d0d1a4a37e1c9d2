import { decode } from "@fairway/schemas";
import { at, price } from "@fairway/test/small-network";
import { throwError } from "rxjs";
import { describe, expect, it } from "vitest";
import { TestJournal, testPlanner } from "./journal.fixture.ts";
import { TriggerTask } from "./trigger-task.ts";

function twoBursts() {
  const journal = new TestJournal();
  for (const hour of [1, 1.5, 4]) journal.append(price(hour, 500, { id: `q${hour}` }));
  journal.append({ type: "ClockTicked", id: "tick", time: at(5), last: false });
  return journal.records;
}

describe("a trigger task", () => {
  it("writes one request for each burst, with its causes", () => {
    const records = twoBursts();
    const outputs = new TriggerTask(testPlanner()).process(records);
    expect(outputs.map(({ value }) => decode(value))).toMatchObject([
      { scope: "network", asOf: records.length - 1, causes: ["q1", "q1.5"] },
      { scope: "network", asOf: records.length, causes: ["q4"] },
    ]);
  });

  it("says when it is next due", () => {
    const task = new TriggerTask(testPlanner());
    task.process(twoBursts().slice(0, -1));
    expect(task.dueAt()).toBe(at(5));
  });

  it("writes the same requests wherever it is restarted", () => {
    const records = twoBursts();
    const unbroken = new TriggerTask(testPlanner()).process(records);
    for (const cut of records.keys()) {
      const before = new TriggerTask(testPlanner()).process(records.slice(0, cut));
      const restored = new TriggerTask(testPlanner());
      for (const record of records.slice(0, cut)) restored.restore(record);
      expect([...before, ...restored.process(records.slice(cut))]).toEqual(unbroken);
    }
  });

  it("fails aloud if its trigger does", () => {
    const task = new TriggerTask(testPlanner({ trigger: () => throwError(() => new Error("Broken")) }));
    expect(() => task.process(twoBursts())).toThrow("Broken");
  });
});
