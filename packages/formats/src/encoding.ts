/** How the bytes of a file stand for text. */
export interface Encoding {
  name: "UTF-8" | "UTF-16";
  bytesPerUnit: 1 | 2;
  unitAt(bytes: Buffer, offset: number): number;
  /** The text without a byte-order mark, or null if the bytes are not valid. Nothing is ever replaced. */
  decode(bytes: Uint8Array): string | null;
}

function strictly(label: string): Encoding["decode"] {
  const decoder = new TextDecoder(label, { fatal: true });
  return (bytes) => {
    try {
      const text = decoder.decode(bytes);
      // NUL is in no text file: it gives away binary data, UTF-32, and UTF-16 that lacks its mark.
      return text.includes("\0") ? null : text;
    } catch (error) {
      if (error instanceof TypeError) return null;
      throw error;
    }
  };
}

const utf8: Encoding = {
  name: "UTF-8",
  bytesPerUnit: 1,
  unitAt: (bytes, offset) => bytes[offset]!,
  decode: strictly("utf-8"),
};

const utf16LittleEndian: Encoding = {
  name: "UTF-16",
  bytesPerUnit: 2,
  unitAt: (bytes, offset) => bytes.readUInt16LE(offset),
  decode: strictly("utf-16le"),
};

const utf16BigEndian: Encoding = {
  name: "UTF-16",
  bytesPerUnit: 2,
  unitAt: (bytes, offset) => bytes.readUInt16BE(offset),
  decode: strictly("utf-16be"),
};

/** UTF-16 where the first two bytes mark it, otherwise UTF-8. Code pages are never guessed. */
export function detectEncoding(head: Uint8Array): Encoding {
  if (head[0] === 0xff && head[1] === 0xfe) return utf16LittleEndian;
  if (head[0] === 0xfe && head[1] === 0xff) return utf16BigEndian;
  return utf8;
}

export const notValidIn = (encoding: Encoding): string =>
  `not valid ${encoding.name} text; save the file as UTF-8`;
