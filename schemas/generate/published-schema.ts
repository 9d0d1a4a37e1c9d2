import type { AvroField, AvroRecord, AvroType } from "../src/avro-schema.ts";
import { type Declaration, type Declarations, declared, fieldsOf } from "./idl.ts";

const PRIMITIVES = ["null", "boolean", "int", "long", "double", "string", "bytes"];

/** An event's standard, self-contained schema: each record is defined where it is first used. */
export function publishedSchema(event: Declaration, all: Declarations): AvroRecord {
  const defined = new Set<string>();

  function defineRecord(record: Declaration): AvroRecord {
    defined.add(record.name);
    return {
      type: "record",
      name: record.name,
      doc: record.doc,
      fields: fieldsOf(record, all).map(defineField),
    };
  }

  function defineField(field: AvroField): AvroField {
    const { name, type, doc, ...annotations } = field;
    const expanded = expand(type);
    // Avro reads a union's default as a value of its first branch.
    if (Array.isArray(expanded) && (field.default ?? null) !== null) expanded.reverse();
    return { name, type: expanded, doc: field.events ? `${doc} ${nestingNote(field)}` : doc, ...annotations };
  }

  function expand(type: AvroType): AvroType {
    if (typeof type === "string") {
      return PRIMITIVES.includes(type) || defined.has(type) ? type : defineRecord(declared(type, all));
    }
    if (Array.isArray(type)) return type.map(expand);
    if (type.type === "array") return { type: "array", items: expand(type.items) };
    if (type.type === "map") return { type: "map", values: expand(type.values) };
    return type;
  }

  const { name, doc, fields } = defineRecord(event);
  const reserved = fields.find((field) => field.name === "type" || field.name === "topic");
  if (reserved)
    throw new Error(`${event.file}: ${name}.${reserved.name} clashes with a key of the JSON form`);
  return { type: "record", name, namespace: "fairway", doc, topic: event.topic, fields };
}

function nestingNote({ type, events }: AvroField): string {
  const subject = typeof type === "object" && "items" in type ? "Each item is" : "The bytes are";
  const kinds = Array.isArray(events) ? events.join(" or ") : `any ${events === "Any" ? "type" : events}`;
  return `${subject} a nested event (${kinds}) in Avro single-object encoding; JSON holds the event itself.`;
}
