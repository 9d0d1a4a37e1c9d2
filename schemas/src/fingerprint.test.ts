import avro from "avsc";
import { expect, it } from "vitest";
import { fingerprintOf } from "./fingerprint.ts";

// The values are those of Apache Avro's share/test/data/schema-tests.txt.
it.each<[string, unknown, bigint]>([
  ["null", "null", 7195948357588979594n],
  ["a boolean", "boolean", -6970731678124411036n],
  [
    "a long, whatever its logical type",
    { type: "long", logicalType: "timestamp-millis" },
    -3434872931120570953n,
  ],
  ["a union", ["int", { type: "boolean" }], 5392556393470105090n],
  ["a map", { values: "string", type: "map" }, -8732877298790414990n],
  [
    "a record in a namespace",
    { fields: [], type: "record", name: "foo", namespace: "x.y" },
    5916914534497305771n,
  ],
  [
    "a record, whatever its docs, defaults and annotations",
    {
      type: "record",
      name: "foo",
      doc: "Foo.",
      fields: [{ type: "boolean", name: "f1", default: true, min: 0 }],
    },
    7843277075252814651n,
  ],
])("gives Avro's published fingerprint for %s", (_, schema, signed) => {
  expect(BigInt.asIntN(64, fingerprintOf(avro.Type.forSchema(schema as avro.Schema)))).toBe(signed);
});
