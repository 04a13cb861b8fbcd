/** Something that a shipper, a terminal or a spreadsheet put around each line of a log. */
export interface Wrapper {
  /** For the user, and unique. */
  name: string;
  /** The share of a file's lines that must have it before detection tries it. Any, if unset. */
  leastShare?: number;
  /** For one that a single line does not prove: whether the first lines, taken together, do. */
  isAround?(lines: string[]): boolean;
  /** The line inside, or null if this line is not wrapped in this way. */
  unwrap(line: string): string | null;
}
