import { describe, expect, it } from "vitest";
import { Metronome } from "./metronome.ts";

describe("the metronome", () => {
  it("is silent before the clock has started, and while inputs move it", () => {
    const metronome = new Metronome();
    const beats = [0, 0, 7000, 8000].map((clock, turn) => metronome.beat(clock, 1000 * turn, true));
    expect(beats).toEqual([undefined, undefined, undefined, undefined]);
  });

  it("ticks soon after an input, and then ever more rarely, down to twice a minute", () => {
    const metronome = new Metronome();
    let clock = 1_000_000;
    const ticks: number[] = [];
    for (let wallMs = 0; wallMs <= 3_600_000; wallMs += 100) {
      const time = metronome.beat(clock, wallMs, wallMs === 0);
      if (time === undefined) continue;
      expect(time).toBe(1_000_000 + wallMs);
      clock = time;
      ticks.push(wallMs);
    }
    expect(ticks[0]).toBe(100);
    expect(ticks.at(-1)! - ticks.at(-2)!).toBe(30_000);
    expect(ticks.length).toBeLessThan(150);
  });

  it("does not follow the wall clock backwards", () => {
    const metronome = new Metronome();
    metronome.beat(5000, 9000, true);
    expect(metronome.beat(5000, 1000, false)).toBeUndefined();
    expect(metronome.beat(5000, 1200, false)).toBe(5200);
  });
});
