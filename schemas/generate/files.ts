import { join } from "node:path";
import { fileURLToPath } from "node:url";
import avro from "avsc";
import { format, resolveConfig } from "prettier";
import { eventsOf, readIdlFolder } from "./idl.ts";
import { publishedSchema } from "./published-schema.ts";
import { schemasModule, typesModule } from "./typescript.ts";

export const WORKSPACE = fileURLToPath(new URL("..", import.meta.url));

/** Folders of the workspace that hold nothing but generated files. */
export const GENERATED_FOLDERS = ["avro", "src/generated"];

/** The text of every generated file, by its path in the workspace. */
export async function generateFiles(): Promise<Map<string, string>> {
  const all = readIdlFolder(join(WORKSPACE, "idl"));
  const style = { ...(await resolveConfig(join(WORKSPACE, "package.json"))), parser: "typescript" };
  const files = new Map<string, string>();
  for (const event of eventsOf(all)) {
    const text = JSON.stringify(publishedSchema(event, all), null, 2);
    // Throws on a bad default or a field that is declared twice.
    avro.Type.forSchema(JSON.parse(text) as avro.Schema);
    files.set(`avro/${event.name}.avsc`, `${text}\n`);
  }
  files.set("src/generated/types.ts", await format(typesModule(all), style));
  files.set("src/generated/schemas.ts", await format(schemasModule(all), style));
  return files;
}
