import type { z } from "zod";

const TYPE_NAMES: Record<string, string> = {
  array: "a list",
  int: "a whole number",
  object: "an object",
  record: "an object",
};

/** Validates a problem file. Throws one line with the path and cause of its first fault. */
export function parseProblem<Schema extends z.ZodType>(schema: Schema, json: unknown): z.output<Schema> {
  const result = schema.safeParse(json, { error: describeCause });
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]!] : issue.path;
  throw new Error(`${formatPath(path)}: ${issue.message}`.replace(/\s+/g, " "));
}

function describeCause(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return `expected ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return `expected ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}`;
    case "unrecognized_keys":
      return "unknown field";
    case "too_small":
      if (issue.origin === "number")
        return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
      return issue.minimum === 1 ? "must not be empty" : `needs at least ${issue.minimum} entries`;
    default:
      return undefined;
  }
}

function formatPath(path: readonly PropertyKey[]): string {
  if (path.length === 0) return "problem";
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "");
}

/** Reports the faults that span fields, from inside a schema's `superRefine`. */
export class CrossChecks {
  readonly #context: z.RefinementCtx;

  constructor(context: z.RefinementCtx) {
    this.#context = context;
  }

  require(holds: boolean, path: PropertyKey[], cause: string): void {
    if (!holds) this.#context.addIssue({ code: "custom", path, message: cause });
  }

  /** Requires that no two items of the list at `path` share `field`, and returns its values. */
  unique<Field extends string>(
    items: Record<Field, string>[],
    path: PropertyKey[],
    field: Field,
  ): Set<string> {
    const seen = new Set<string>();
    for (const [index, item] of items.entries()) {
      this.require(!seen.has(item[field]), [...path, index, field], `${item[field]} appears twice`);
      seen.add(item[field]);
    }
    return seen;
  }
}
