import { Subject } from "rxjs";
import { describe, expect, it } from "vitest";
import { EventClock } from "./event-clock.ts";
import { settle } from "./settle.ts";

/** Sends each second as an item at that second, and notes what is let go and when. */
function burstsOf(seconds: number[], quietSeconds = 5, maxWaitSeconds = 12): [number, number[]][] {
  const clock = new EventClock();
  const items = new Subject<number>();
  const bursts: [number, number[]][] = [];
  let now = 0;
  items
    .pipe(settle(() => ({ quietSeconds, maxWaitSeconds }), clock))
    .subscribe((burst) => bursts.push([now, burst]));
  for (; now <= 60; now++) {
    clock.advanceTo(now * 1000);
    if (seconds.includes(now)) items.next(now);
    clock.advanceTo(now * 1000);
  }
  expect(clock.dueAt).toBeUndefined();
  return bursts;
}

describe("settle", () => {
  it("lets a burst go once it has been quiet, in event time", () => {
    expect(burstsOf([1, 4, 20])).toEqual([
      [9, [1, 4]],
      [25, [20]],
    ]);
  });

  it("does not let a steady stream hold a burst for ever", () => {
    expect(burstsOf([1, 5, 9, 12, 15])).toEqual([
      [13, [1, 5, 9, 12]],
      [20, [15]],
    ]);
  });

  it("lets each item go at once if there is no wait", () => {
    expect(burstsOf([1, 2], 0, 0)).toEqual([
      [1, [1]],
      [2, [2]],
    ]);
  });

  it("counts from the clock's start for what came before it", () => {
    expect(burstsOf([0])).toEqual([[6, [0]]]);
  });
});
