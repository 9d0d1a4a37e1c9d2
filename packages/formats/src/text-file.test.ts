import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readJsonFile, readLines, readText, type Line } from "./index.ts";
import { LineSplitter } from "./line-splitter.ts";
import { scratchDirectory, scratchFile } from "./scratch-files.fixture.ts";

async function linesOf(path: string): Promise<Line[]> {
  const lines = [];
  for await (const line of readLines(path)) lines.push(line);
  return lines;
}

const encoders = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\ufeff${text}`),
  (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

describe("reading lines", () => {
  it("gives the same lines whatever the encoding, line ending and chunk size", () => {
    const texts = fc.string({ unit: fc.constantFrom("a", "å", "\u0a0d", "🚢", "\r", "\n"), minLength: 2 });
    const property = fc.property(texts, fc.constantFrom(...encoders), fc.nat(6), (text, encode, extra) => {
      const bytes = encode(text);
      const splitter = new LineSplitter("input", 1);
      const lines = [];
      for (let at = 0; at < bytes.length; at += 1 + extra) {
        lines.push(...splitter.push(bytes.subarray(at, at + 1 + extra)));
      }
      expect([...lines, splitter.end()].map((line) => line.text)).toEqual(text.split(/\r\n|\r|\n/));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("skips blank lines but counts them", async () => {
    expect(await linesOf(scratchFile("a\r\n \r\n\rb"))).toEqual([
      { line: 1, text: "a" },
      { line: 4, text: "b" },
    ]);
  });

  it("hands over the bytes of a line that is not UTF-8, and goes on", async () => {
    expect(await linesOf(scratchFile(Buffer.from("Gävle\nOslo\n", "latin1")))).toEqual([
      { line: 1, text: "", fault: expect.stringContaining("UTF-8"), bytes: Buffer.from("Gävle", "latin1") },
      { line: 2, text: "Oslo" },
    ]);
  });

  it("names a line over 8 MB", async () => {
    const path = scratchFile(`a\n${"x".repeat(8 * 2 ** 20 + 1)}\n`);
    await expect(linesOf(path)).rejects.toThrow(`${path}:2: the line is longer than 8 MB`);
  });
});

describe("reading a whole file", () => {
  it("drops the byte-order mark and evens out line endings", async () => {
    expect(await readText(scratchFile("\ufeffa\r\n\rb\n"))).toBe("a\n\nb\n");
  });

  it("names the first line that is not UTF-8", async () => {
    const path = scratchFile(Buffer.from("Oslo\nGävle", "latin1"));
    await expect(readText(path)).rejects.toThrow(`${path}:2: not valid UTF-8`);
  });

  it("refuses UTF-16 that lacks its mark", async () => {
    await expect(readText(scratchFile(Buffer.from("Oslo", "utf16le")))).rejects.toThrow("not valid UTF-8");
  });

  it("says plainly that a path is missing or a directory", async () => {
    const directory = scratchDirectory({});
    await expect(readText(directory)).rejects.toThrow(`${directory}: is a directory, not a file`);
    await expect(linesOf(`${directory}/x`)).rejects.toThrow(`${directory}/x: no such file or directory`);
  });
});

describe("reading JSON", () => {
  it.each(encoders)("reads a value in encoding %#", async (encode) => {
    expect(await readJsonFile(scratchFile(encode('{"port":\r\n"Gävle"}')))).toEqual({ port: "Gävle" });
  });

  it.each([
    ['{\n "a": [1.5e3, true,]\n}', ':2:20: not valid JSON: unexpected "]"'],
    ['{"a\\u00e5": NaN}', ':1:13: not valid JSON: unexpected "N"'],
    ["{}\n{}", ':2:1: not valid JSON: unexpected "{"'],
    ['{"a":\u00a01}', ":1:6: not valid JSON: unexpected character U+00A0"],
    ['{"a": [1', ":1:9: not valid JSON: the file ends too soon"],
    [" \n", ": the file is empty"],
  ])("places the fault in %j", async (text, message) => {
    const path = scratchFile(text);
    await expect(readJsonFile(path)).rejects.toThrow(path + message);
  });
});
