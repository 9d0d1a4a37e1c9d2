import { type Line, readLines } from "@fairway/formats";
import { decodeInput, type Input, InvalidEventError } from "@fairway/schemas";

/** A line of a JSON Lines file: an input, or why it is none. */
export type EventLine = { place: string; bytes: Buffer } & ({ input: Input } | { fault: string });

export const FILES_HELP = 'JSON Lines files, merged by event time; "-" is standard input';

export const nameOf = (file: string): string => (file === "-" ? "standard input" : file);

/** Merges files by event time and keeps each one's order. On a tie the file named first goes first. */
export async function* readEventLines(files: readonly string[]): AsyncGenerator<EventLine> {
  if (files.filter((file) => file === "-").length > 1) throw new Error('"-" can be read only once');
  const sources = files.map(linesOf);
  try {
    const heads: (EventLine | undefined)[] = [];
    for (const source of sources) heads.push((await source.next()).value);
    for (let index = earliest(heads); index !== undefined; index = earliest(heads)) {
      yield heads[index]!;
      heads[index] = (await sources[index]!.next()).value;
    }
  } finally {
    for (const source of sources) await source.return(undefined);
  }
}

function earliest(heads: readonly (EventLine | undefined)[]): number | undefined {
  const timeOf = (line: EventLine): number => ("input" in line ? line.input.time : -Infinity);
  let first: number | undefined;
  for (const [index, head] of heads.entries()) {
    if (head && (first === undefined || timeOf(head) < timeOf(heads[first]!))) first = index;
  }
  return first;
}

async function* linesOf(file: string): AsyncGenerator<EventLine, undefined> {
  for await (const line of readLines(file)) yield parse(`${nameOf(file)}:${line.line}`, line);
}

function parse(place: string, line: Line): EventLine {
  const bytes = line.bytes ? Buffer.from(line.bytes) : Buffer.from(line.text);
  if (line.fault !== undefined) return { place, bytes, fault: line.fault };
  try {
    return { place, bytes, input: decodeInput(bytes) };
  } catch (error) {
    if (error instanceof InvalidEventError) return { place, bytes, fault: error.message };
    throw error;
  }
}
