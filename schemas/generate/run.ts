import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GENERATED_FOLDERS, generateFiles, WORKSPACE } from "./files.ts";

try {
  const files = await generateFiles();
  for (const folder of GENERATED_FOLDERS) {
    mkdirSync(join(WORKSPACE, folder), { recursive: true });
    for (const name of readdirSync(join(WORKSPACE, folder))) {
      if (!files.has(`${folder}/${name}`)) rmSync(join(WORKSPACE, folder, name));
    }
  }
  for (const [path, text] of files) writeFileSync(join(WORKSPACE, path), text);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
