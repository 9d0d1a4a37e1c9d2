import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import avro from "avsc";
import type { AvroField, AvroRecord } from "../src/avro-schema.ts";

/** A record as the IDL declares it, without the fields that it inherits. */
export interface Declaration extends AvroRecord {
  file: string;
  abstract?: boolean;
  extends?: string | string[];
}

/** Every record of the IDL, by name. */
export type Declarations = ReadonlyMap<string, Declaration>;

const RECORD_KEYS = ["type", "name", "doc", "fields", "topic", "abstract", "extends"];
const FIELD_KEYS = ["type", "name", "doc", "default", "events", "min", "above", "max", "oneOf", "format"];

export function readIdlFolder(folder: string): Declarations {
  const files = readdirSync(folder).filter((file) => file.endsWith(".avdl"));
  return parseIdl(Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file), "utf8")])));
}

/** Parses IDL texts, given by file name, into one namespace. */
export function parseIdl(texts: Record<string, string>): Declarations {
  const declarations = new Map<string, Declaration>();
  for (const file of Object.keys(texts).sort()) {
    for (const record of parseFile(file, texts[file]!)) {
      if (declarations.has(record.name)) throw new Error(`${file}: ${record.name} is declared twice`);
      checkAnnotations(record, RECORD_KEYS, `${file}: ${record.name}`);
      for (const field of record.fields) {
        checkAnnotations(field, FIELD_KEYS, `${file}: ${record.name}.${field.name}`);
      }
      declarations.set(record.name, { ...record, file });
    }
  }
  return declarations;
}

function parseFile(file: string, text: string): AvroRecord[] {
  try {
    const protocol = avro.readProtocol(inAvscDialect(text)) as { types?: AvroRecord[] };
    return protocol.types ?? [];
  } catch (error) {
    const { message, lineNum } = error as Error & { lineNum?: number };
    throw new Error(`${file}:${lineNum ?? 1}: ${message}`, { cause: error });
  }
}

/** Spells out `T?`, which avsc does not know, and drops imports, since every file is read anyway. */
function inAvscDialect(text: string): string {
  const commentStringOrOptional = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\]|\\.)*"|(\w+)\?/g;
  return text
    .replace(/^[ \t]*import idl .*$/gm, "")
    .replace(commentStringOrOptional, (match, type?: string) => (type ? `union { null, ${type} }` : match));
}

function checkAnnotations(item: AvroRecord | AvroField, known: string[], place: string): void {
  const unknown = Object.keys(item).find((key) => !known.includes(key));
  if (unknown) throw new Error(`${place} has the unknown annotation @${unknown}`);
  if (!item.doc) throw new Error(`${place} has no doc comment`);
}

export function declared(name: string, all: Declarations): Declaration {
  const record = all.get(name);
  if (!record) throw new Error(`The IDL names the record ${name} but does not declare it`);
  return record;
}

export function parentsOf(record: Declaration, all: Declarations): Declaration[] {
  return [record.extends ?? []].flat().map((name) => declared(name, all));
}

/** A record's fields, the inherited ones first. */
export function fieldsOf(record: Declaration, all: Declarations): AvroField[] {
  return [...parentsOf(record, all).flatMap((parent) => fieldsOf(parent, all)), ...record.fields];
}

export function isKindOf(ancestor: string, record: Declaration, all: Declarations): boolean {
  return record.name === ancestor || parentsOf(record, all).some((parent) => isKindOf(ancestor, parent, all));
}

export function eventsOf(all: Declarations): Declaration[] {
  return [...all.values()].filter((record) => !record.abstract && isKindOf("Event", record, all));
}

/** The groups that `@events` can name. */
export function groupsOf(all: Declarations): Record<"Input" | "Decision" | "Any", Declaration[]> {
  const events = eventsOf(all);
  return {
    Input: events.filter((event) => event.file === "inputs.avdl"),
    Decision: events.filter((event) => isKindOf("Decision", event, all)),
    Any: events,
  };
}
