import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { JumpableRandomGenerator } from "pure-rand/types/JumpableRandomGenerator";

export class Random {
  private constructor(private readonly generator: JumpableRandomGenerator) {}

  static seeded(seed: number): Random {
    return new Random(xoroshiro128plus(seed));
  }

  /** An independent stream, so that one part's draws do not shift another's. */
  fork(): Random {
    this.generator.jump();
    return new Random(this.generator.clone());
  }

  between(min: number, max: number): number {
    return min + (max - min) * uniformFloat64(this.generator);
  }

  /** Both ends are included. */
  whole(min: number, max: number): number {
    return uniformInt(this.generator, min, max);
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  /** Bell-shaped around zero, and never beyond three deviations. */
  noise(deviation: number): number {
    return deviation * (this.between(-1, 1) + this.between(-1, 1) + this.between(-1, 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)]!;
  }
}
