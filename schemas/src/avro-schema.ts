/** The part of Avro's schema language that the contracts use. */
export type AvroType =
  | string
  | AvroType[]
  | AvroRecord
  | { type: "long"; logicalType: "timestamp-millis" }
  | { type: "array"; items: AvroType }
  | { type: "map"; values: AvroType };

/** What a field's value may be. In an array or a map, the limits apply to each item. */
export interface Limits {
  min?: number;
  above?: number;
  max?: number;
  oneOf?: string[];
  format?: string;
}

export interface AvroField extends Limits {
  name: string;
  type: AvroType;
  doc?: string;
  default?: unknown;
  /** The bytes hold a nested event: one of a group, or one of these types. */
  events?: string | string[];
}

export interface AvroRecord {
  type: "record";
  name: string;
  namespace?: string;
  doc?: string;
  /** The topic that an event travels on. */
  topic?: string;
  fields: AvroField[];
}
