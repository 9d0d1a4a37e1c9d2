import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Writes files into a directory that lasts for one test, and returns that directory. */
export function scratchDirectory(files: Record<string, string | Uint8Array>): string {
  const directory = mkdtempSync(join(tmpdir(), "fairway-formats-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
  return directory;
}

export const scratchFile = (content: string | Uint8Array): string =>
  join(scratchDirectory({ input: content }), "input");
