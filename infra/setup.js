/** Brings a checkout up to date: installs the dependencies if need be, then bundles. It needs only Node and npm. */
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const modifiedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs;

function install(command) {
  console.error("Installing dependencies…");
  // Scripts would start this file again. The other flags undo what an npm that called us may have set.
  const flags = "--ignore-scripts --include=dev --no-global --no-dry-run --prefix=. --no-audit --no-fund";
  const { status } = spawnSync(`npm ${command} ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status === 0) return;
  console.error(`Set-up failed: npm ${command} did not succeed.`);
  process.exit(1);
}

// npm writes this file at the end of every install.
const installedAt = modifiedAt("node_modules/.package-lock.json");
if (installedAt === undefined || modifiedAt("node_modules/esbuild") === undefined) install("ci");
else if (installedAt < modifiedAt("package-lock.json")) install("install --no-save");

await import("./bundle.js");
