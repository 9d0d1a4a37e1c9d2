import type { AvroRecord } from "./avro-schema.ts";

/**
 * Schemas of earlier releases that differ from today's. Before changing a released event's fields, copy its
 * entry here from `generated/schemas.ts`: stored messages name their schema only by its fingerprint.
 */
export const RELEASED_SCHEMAS: AvroRecord[] = [];
