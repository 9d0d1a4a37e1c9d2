import { detectEncoding, notValidIn, type Encoding } from "./encoding.ts";

export interface Line {
  /** Counted from 1, blank lines included. */
  line: number;
  /** The line without its ending; empty if there is a fault. */
  text: string;
  /** Why the line could not be decoded, if it could not. */
  fault?: string;
  /** The line as it came. Present only with a fault. */
  bytes?: Uint8Array;
}

const LF = 0x0a;
const CR = 0x0d;

/** Cuts chunks of bytes into lines at LF, CRLF or CR. Each is decoded alone, so a bad byte spoils only one. */
export class LineSplitter {
  private encoding: Encoding | undefined;
  private unscanned: Buffer = Buffer.alloc(0);
  private pieces: Buffer[] = [];
  private lineBytes = 0;
  private line = 1;
  private afterCr = false;

  constructor(
    private readonly source: string,
    private readonly maxLineMegabytes: number,
  ) {}

  *push(chunk: Buffer): Generator<Line> {
    const bytes = this.unscanned.length === 0 ? chunk : Buffer.concat([this.unscanned, chunk]);
    if (this.encoding === undefined && bytes.length < 2 && bytes[0] !== LF) {
      this.unscanned = bytes;
      return;
    }
    const encoding = (this.encoding ??= detectEncoding(bytes));
    const end = bytes.length - (bytes.length % encoding.bytesPerUnit);
    let start = 0;
    for (let offset = 0; offset < end; offset += encoding.bytesPerUnit) {
      const unit = encoding.unitAt(bytes, offset);
      const completesCrLf = unit === LF && this.afterCr;
      this.afterCr = unit === CR;
      if (unit !== LF && unit !== CR) continue;
      if (!completesCrLf) yield this.finishLine(bytes.subarray(start, offset));
      start = offset + encoding.bytesPerUnit;
    }
    this.keep(bytes.subarray(start, end));
    this.unscanned = bytes.subarray(end);
  }

  /** What follows the last line ending. */
  end(): Line {
    return this.finishLine(this.unscanned);
  }

  private keep(piece: Buffer): void {
    this.lineBytes += piece.length;
    if (this.lineBytes > this.maxLineMegabytes * 2 ** 20) {
      throw new Error(`${this.source}:${this.line}: the line is longer than ${this.maxLineMegabytes} MB`);
    }
    if (piece.length > 0) this.pieces.push(piece);
  }

  private finishLine(lastPiece: Buffer): Line {
    this.keep(lastPiece);
    const bytes = Buffer.concat(this.pieces);
    this.pieces = [];
    this.lineBytes = 0;
    const line = this.line++;
    const encoding = this.encoding ?? detectEncoding(bytes);
    const text = encoding.decode(bytes);
    return text === null ? { line, text: "", fault: notValidIn(encoding), bytes } : { line, text };
  }
}
