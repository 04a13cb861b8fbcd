/** The decoder inside unbzip2-stream, which needs none of Node's streams or buffers. */
declare module 'unbzip2-stream/lib/bzip2.js' {
  /** Reads so many bits. Null asks it to move to the next whole byte. */
  type ReadBits = (count: number | null) => number;

  const decoder: {
    /** Returns the block size, in units of 100,000 bytes. */
    header(read: ReadBits): number;
    /** Decodes one block. Returns the stream's CRC so far, or null at its checked end. */
    decompress(
      read: ReadBits,
      write: (byte: number) => void,
      workspace: Int32Array,
      blockSize: number,
      crc: number,
    ): number | null;
  };
  export default decoder;
}
