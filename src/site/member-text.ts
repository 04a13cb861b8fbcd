import { ByteReader, concat } from '../ingest/containers/byte-reader.ts';
import type { Member } from '../ingest/containers/unpack.ts';
import { decodeLine } from '../ingest/text/decode-line.ts';

const HEAD_BYTES = 4096;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** A member as text. Part of a site file would mislead, so a fault in its container is thrown. */
export class MemberText {
  readonly warnings: string[] = [];
  readonly #member: Member;
  readonly #input: ByteReader;

  constructor(member: Member) {
    this.#member = member;
    this.#input = new ByteReader(member.chunks);
  }

  async head(): Promise<Uint8Array> {
    const head = await this.#input.peek(HEAD_BYTES);
    this.#throwFault();
    return head.slice(0, HEAD_BYTES);
  }

  async *pieces(): AsyncIterable<string> {
    let carried = new Uint8Array(0);
    for await (const chunk of this.#input.take()) {
      const bytes = concat([carried, chunk]);
      const end = lastCharacterStart(bytes);
      carried = bytes.subarray(end);
      yield this.#decode(bytes.subarray(0, end));
    }
    this.#throwFault();
    yield this.#decode(carried);
  }

  /** The text, or as much of it as passes `limit`, with the pieces that come after. */
  async upTo(limit: number): Promise<{ text: string; rest: AsyncIterable<string> | null }> {
    const pieces = this.pieces()[Symbol.asyncIterator]();
    let text = '';
    for (let next = await pieces.next(); !next.done; next = await pieces.next()) {
      text += next.value;
      if (text.length > limit) return { text, rest: { [Symbol.asyncIterator]: () => pieces } };
    }
    // DOS marks a file's end with Ctrl-Z.
    return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, rest: null };
  }

  #decode(bytes: Uint8Array): string {
    try {
      return strictUtf8.decode(bytes);
    } catch {
      this.warnings[0] =
        `${this.#member.name} has lines that are not UTF-8, which were read as Windows-1252. ` +
        'If letters look wrong, save it as UTF-8.';
      return decodeEachLine(bytes);
    }
  }

  #throwFault(): void {
    const [note] = this.#member.notes;
    if (!note) return;
    const cut = `${this.#member.name} is cut short. Download or copy it again.`;
    throw new Error(note.kind === 'truncated' ? cut : note.message);
  }
}

/** Decodes line by line, so that one stray byte does not spoil the UTF-8 of every other line. */
function decodeEachLine(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    text += decodeLine(bytes.subarray(start, end));
    start = end;
  }
  return text;
}

/** Where the last UTF-8 character begins, which is at most four bytes from the end. */
function lastCharacterStart(bytes: Uint8Array): number {
  const start = bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return Math.max(start, bytes.length - 4, 0);
}
