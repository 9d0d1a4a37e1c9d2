/** Seeded draws for the generators of problems. */
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";

export class Dice {
  readonly #generator;
  readonly #extended: boolean;

  constructor(seed: number, extended: boolean) {
    this.#generator = mersenne(seed);
    this.#extended = extended;
  }

  int(min: number, max: number): number {
    return uniformInt(this.#generator, min, max);
  }

  chance(percent: number): boolean {
    return this.int(1, 100) <= percent;
  }

  pick<T>(items: T[]): T {
    return items[this.int(0, items.length - 1)]!;
  }

  list<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.int(min, max) }, (_, index) => make(index));
  }

  /** Sometimes the value of an optional field, and never in a problem of core rules alone. */
  option<T>(percent: number, value: T): T | undefined {
    return this.#extended && this.chance(percent) ? value : undefined;
  }

  /** Mostly on a half shift, so that the edges of periods often meet berth hours exactly. */
  hour(): number {
    return 4 * this.int(-8, 16) + (this.option(20, 0.1) ?? 0);
  }

  period(): { fromHour: number; toHour: number } {
    const fromHour = this.hour();
    return { fromHour, toHour: fromHour + 4 * this.int(1, 4) };
  }
}
