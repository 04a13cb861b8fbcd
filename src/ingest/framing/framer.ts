/** Rewrites the next chunk of a file so that each record is one line. Keeps its place between calls. */
export type Framer = (chunk: Uint8Array) => Uint8Array;

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
