/** Narrower pieces are rounding noise. */
const MIN_WIDTH = 1e-10;
/** How far outside a piece a point may lie and still count as on it. */
const REACH = 1e-9;
const TIE = 1e-7;
/** A piece is four numbers: from, to, the line's value at zero, and its slope. */
const STRIDE = 4;

/** Adds any amount from `least` to `most` to the level, for `fee + price × amount`. */
export interface Move {
  least: number;
  most: number;
  price: number;
  fee: number;
}

/**
 * The least cost of reaching each tank level: a piecewise linear function, with jumps and with holes where
 * a level cannot be reached. Every `set…` overwrites the curve, so the hot loop allocates nothing.
 */
export class Curve {
  #data = new Float64Array(16 * STRIDE);
  #end = 0;

  get pieces(): number {
    return this.#end / STRIDE;
  }

  clear(): this {
    this.#end = 0;
    return this;
  }

  /** Appends a piece to the right of the others. */
  push(from: number, to: number, base: number, slope: number): void {
    if (!(to - from > MIN_WIDTH)) return;
    const end = this.#end;
    let data = this.#data;
    if (end > 0 && data[end - 1] === slope && from - data[end - 3]! < REACH) {
      if (Math.abs(data[end - 2]! - base) < TIE) {
        data[end - 3] = to;
        return;
      }
    }
    if (end === data.length) {
      data = new Float64Array(2 * end);
      data.set(this.#data);
      this.#data = data;
    }
    data[end] = from;
    data[end + 1] = to;
    data[end + 2] = base;
    data[end + 3] = slope;
    this.#end = end + STRIDE;
  }

  /** Appends `source` moved right by `shift`, cut to `low..high`, plus the line `base + slope × level`. */
  pushShifted(source: Curve, shift: number, low: number, high: number, base = 0, slope = 0): void {
    const data = source.#data;
    for (let at = 0; at < source.#end; at += STRIDE) {
      const from = Math.max(low, data[at]! + shift);
      const to = Math.min(high, data[at + 1]! + shift);
      this.push(from, to, data[at + 2]! - data[at + 3]! * shift + base, data[at + 3]! + slope);
    }
  }

  /** The lower envelope of two other curves. */
  setLower(first: Curve, second: Curve): this {
    this.clear();
    const a = first.#data;
    const b = second.#data;
    let i = 0;
    let j = 0;
    let done = -Infinity;
    while (i < first.#end || j < second.#end) {
      const aFrom = i < first.#end ? Math.max(a[i]!, done) : Infinity;
      const bFrom = j < second.#end ? Math.max(b[j]!, done) : Infinity;
      if (aFrom < bFrom) {
        done = Math.min(a[i + 1]!, bFrom);
        this.push(aFrom, done, a[i + 2]!, a[i + 3]!);
      } else if (bFrom < aFrom) {
        done = Math.min(b[j + 1]!, aFrom);
        this.push(bFrom, done, b[j + 2]!, b[j + 3]!);
      } else {
        done = Math.min(a[i + 1]!, b[j + 1]!);
        this.#pushLower(aFrom, done, a[i + 2]!, a[i + 3]!, b[j + 2]!, b[j + 3]!);
      }
      if (i < first.#end && a[i + 1]! <= done) i += STRIDE;
      if (j < second.#end && b[j + 1]! <= done) j += STRIDE;
    }
    return this;
  }

  /**
   * The cost of each level up to `high` after a move from `source`. The best amount is the least, the most,
   * or one that starts from a corner of `source`.
   */
  setMoved(source: Curve, move: Move, high: number): this {
    const { least, most, price, fee } = move;
    const data = source.#data;
    byLeast.clear();
    byMost.clear();
    for (let at = 0; at < source.#end; at += STRIDE) {
      const slope = data[at + 3]!;
      if (slope === price) continue;
      const amount = slope < price ? least : most;
      const base = data[at + 2]! + (price - slope) * amount + fee;
      const to = Math.min(high, data[at + 1]! + amount);
      (slope < price ? byLeast : byMost).push(data[at]! + amount, to, base, slope);
    }
    fromCorners.#setFromCorners(source, move, high);
    if (byMost.#end === 0) return this.setLower(fromCorners, byLeast);
    return this.setLower(partial.setLower(fromCorners, byLeast), byMost);
  }

  /** Finds the level in `low..high` with the least `cost − price × level`, which is Infinity if none. */
  cheapest(low: number, high: number, price: number): { level: number; cost: number } {
    const data = this.#data;
    let level = NaN;
    let cost = Infinity;
    for (let at = 0; at < this.#end && data[at]! <= high + REACH; at += STRIDE) {
      if (data[at + 1]! < low - REACH) continue;
      const slope = data[at + 3]! - price;
      const wanted = slope > 0 ? low : high;
      const nearest = Math.max(data[at]!, Math.min(data[at + 1]!, wanted));
      const value = data[at + 2]! + slope * nearest;
      if (value >= cost) continue;
      cost = value;
      level = nearest;
    }
    return { level, cost };
  }

  #pushLower(from: number, to: number, aBase: number, aSlope: number, bBase: number, bSlope: number): void {
    const aboveAtFrom = aBase - bBase + (aSlope - bSlope) * from;
    const aboveAtTo = aBase - bBase + (aSlope - bSlope) * to;
    if (aboveAtFrom <= TIE && aboveAtTo <= TIE) return this.push(from, to, aBase, aSlope);
    if (aboveAtFrom >= -TIE && aboveAtTo >= -TIE) return this.push(from, to, bBase, bSlope);
    const crossing = from + ((to - from) * aboveAtFrom) / (aboveAtFrom - aboveAtTo);
    if (aboveAtFrom < 0) {
      this.push(from, crossing, aBase, aSlope);
      this.push(crossing, to, bBase, bSlope);
    } else {
      this.push(from, crossing, bBase, bSlope);
      this.push(crossing, to, aBase, aSlope);
    }
  }

  /** Each piece sends a line of slope `price` from its better end: a sliding minimum over a queue of them. */
  #setFromCorners(source: Curve, { least, most, price, fee }: Move, high: number): void {
    this.clear();
    const data = source.#data;
    let head = 0;
    let tail = 0;
    let done = -Infinity;
    for (let at = 0; at <= source.#end; at += STRIDE) {
      const isPast = at === source.#end;
      const corner = isPast ? Infinity : data[data[at + 3]! < price ? at + 1 : at]!;
      const begins = corner + least;
      for (; head < tail; head++) {
        const ends = queuedEnds[head]!;
        this.push(done, Math.min(ends, begins, high), queuedBases[head]!, price);
        if (ends > begins) break;
        done = ends;
      }
      if (isPast) return;
      done = begins;
      const base = data[at + 2]! + (data[at + 3]! - price) * corner + fee;
      while (tail > head && queuedBases[tail - 1]! >= base) tail--;
      queuedBases[tail] = base;
      queuedEnds[tail++] = (data[at + 3] === price ? data[at + 1]! : corner) + most;
    }
  }
}

const byLeast = new Curve();
const byMost = new Curve();
const fromCorners = new Curve();
const partial = new Curve();
const queuedBases: number[] = [];
const queuedEnds: number[] = [];
