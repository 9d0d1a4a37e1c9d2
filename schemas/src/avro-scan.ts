import { isUtf8 } from "node:buffer";
import { checkMapKey } from "./convert.ts";
import { InvalidEventError, within } from "./invalid-event.ts";
import type { RecordShape, Shape } from "./shape.ts";

const DOUBLE_BYTES = 8;
const MAX_VARINT_BYTES = 8;

/**
 * Checks that the bytes from `start` to the end are exactly one record, before avsc reads them. avsc trusts
 * its input: five bytes that claim 2^30 items make it abort the process, which no `catch` can prevent.
 */
export function scanRecord(record: RecordShape, bytes: Buffer, start: number): void {
  const scan = new Scan(bytes, start);
  scan.value(record);
  if (scan.remaining > 0) throw new InvalidEventError(`${scan.remaining} stray byte(s) follow the event`);
}

class Scan {
  private readonly bytes: Buffer;
  private position: number;

  constructor(bytes: Buffer, position: number) {
    this.bytes = bytes;
    this.position = position;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  value(shape: Shape): void {
    switch (shape.kind) {
      case "record":
        for (const entry of shape.fields) this.valueAt(entry.field.name, entry.shape);
        break;
      case "optional":
        if (this.zeroOrOne(this.long(), "union branch") !== shape.nullBranch) this.value(shape.of);
        break;
      case "array":
        this.blocks((index) => this.valueAt(index, shape.of));
        break;
      case "map":
        this.blocks(() => this.mapEntry(shape.of));
        break;
      case "boolean":
        this.zeroOrOne(this.byte(), "boolean");
        break;
      case "int":
      case "long":
      case "time":
        this.long();
        break;
      case "double":
        this.skip(DOUBLE_BYTES);
        break;
      case "string":
        this.text();
        break;
      case "bytes":
      case "event":
        this.skip(this.long());
    }
  }

  private valueAt(step: string | number, shape: Shape): void {
    try {
      this.value(shape);
    } catch (error) {
      throw within(step, error);
    }
  }

  private mapEntry(shape: Shape): void {
    const start = this.text();
    const key = this.bytes.toString("utf8", start, this.position);
    checkMapKey(key);
    this.valueAt(key, shape);
  }

  private blocks(scanItem: (index: number) => void): void {
    let index = 0;
    for (let header = this.long(); header !== 0; header = this.long()) {
      // A negative count announces the block's size, which avsc jumps by when it drops a field.
      const size = header < 0 ? this.long() : null;
      const count = Math.abs(header);
      if (count > this.remaining) {
        throw new InvalidEventError(`claims ${count} items, but only ${this.remaining} byte(s) remain`);
      }
      const start = this.position;
      for (let item = 0; item < count; item++) scanItem(index++);
      if (size !== null && size !== this.position - start) {
        throw new InvalidEventError(`a block claims ${size} bytes, but holds ${this.position - start}`);
      }
    }
  }

  /** Passes over a string and returns where its characters start. */
  private text(): number {
    const start = this.skip(this.long());
    let bits = 0;
    for (let at = start; at < this.position; at++) bits |= this.bytes[at]!;
    const isAscii = bits < 0x80;
    if (!isAscii && !isUtf8(this.bytes.subarray(start, this.position))) {
      throw new InvalidEventError("is not valid UTF-8");
    }
    return start;
  }

  private long(): number {
    let zigzag = 0;
    for (let length = 0, weight = 1; length < MAX_VARINT_BYTES; length++, weight *= 0x80) {
      const byte = this.byte();
      zigzag += (byte & 0x7f) * weight;
      if (zigzag > Number.MAX_SAFE_INTEGER) break;
      if (byte < 0x80) return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
    }
    throw new InvalidEventError("holds a whole number too large to read exactly");
  }

  private zeroOrOne(value: number, what: string): number {
    if (value !== 0 && value !== 1) throw new InvalidEventError(`${value} is not a valid ${what}`);
    return value;
  }

  private byte(): number {
    return this.bytes[this.skip(1)]!;
  }

  /** Passes over some bytes and returns where they start. */
  private skip(length: number): number {
    if (length < 0) throw new InvalidEventError(`claims a length of ${length} bytes`);
    if (length > this.remaining) throw new InvalidEventError("the message is cut short here");
    this.position += length;
    return this.position - length;
  }
}
