import type { Type } from "avsc";

const EMPTY = 0xc15d213aa4d7a795n;

const TABLE = Array.from({ length: 256 }, (_, byte) => {
  let remainder = BigInt(byte);
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1n) ^ (remainder & 1n ? EMPTY : 0n);
  return remainder;
});

/** The CRC-64-AVRO of a schema's parsing canonical form, unsigned. avsc's own fingerprint is an MD5. */
export function fingerprintOf(type: Type): bigint {
  let crc = EMPTY;
  for (const byte of Buffer.from(JSON.stringify(type.schema()))) {
    crc = (crc >> 8n) ^ TABLE[Number(crc & 0xffn) ^ byte]!;
  }
  return crc;
}
