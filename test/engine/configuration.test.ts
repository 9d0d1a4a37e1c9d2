import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defaultPolicy } from "@fairway/domain";
import { expect, it } from "vitest";
import { repositoryRoot } from "../support/requirements.ts";

it("documents every field of the policy with its default, and no other", () => {
  const documented = {};
  let section = documented;
  for (const line of readFileSync(join(repositoryRoot, "docs/configuration.md"), "utf8").split("\n")) {
    const [, heading] = /^## `(\w+)`/.exec(line) ?? [];
    if (heading) section = documented[heading] = {};
    const [, field, value] = /^\| `(\w+)` +\| `?(.+?)`? +\|/.exec(line) ?? [];
    // A default that is too long for a table is described in words.
    if (field) section[field] = /^[A-Z]/.test(value) ? expect.anything() : JSON.parse(value);
  }
  expect(defaultPolicy).toEqual(documented);
});
