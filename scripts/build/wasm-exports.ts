const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;

/** A position in a WebAssembly binary. */
class Reader {
  constructor(
    private readonly bytes: Buffer,
    public at: number,
  ) {}

  /** An unsigned LEB128 number. */
  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes.readUInt8(this.at++);
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  take(length: number): Buffer {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

function encodeNumber(value: number): Buffer {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Buffer.from([...bytes, rest]);
}

/** The same module with only the exports whose names `isKept` takes. Its code is untouched. */
export function withExports(wasm: Buffer, isKept: (name: string) => boolean): Buffer {
  const reader = new Reader(wasm, HEADER_BYTES);
  while (reader.number() !== EXPORT_SECTION) reader.take(reader.number());
  const before = wasm.subarray(0, reader.at);

  reader.number(); // The section's size.
  const kept: Buffer[] = [];
  for (let left = reader.number(); left > 0; left--) {
    const start = reader.at;
    const name = reader.take(reader.number()).toString();
    reader.number(); // Its kind.
    reader.number(); // Its index.
    if (isKept(name)) kept.push(wasm.subarray(start, reader.at));
  }

  const section = Buffer.concat([encodeNumber(kept.length), ...kept]);
  return Buffer.concat([before, encodeNumber(section.length), section, wasm.subarray(reader.at)]);
}
