import type { Field, FieldValues } from '../fields/field.ts';
import { placeName } from './shape.ts';

/**
 * A vendor's layout that needs no parser, because inference can read it once it is told what the
 * lines do not show: a unit, which number is which, or which entries are requests.
 */
export interface VendorLayout {
  name: string;
  /** Matches a line of this layout and of no other. */
  mark: RegExp;
  /** Fields by the name of the part that holds them, or '' for an unused part. Others are inferred. */
  fields: Record<string, Field | ''>;
  /** Entries whose part of this name does not match are not requests. */
  only?: [name: string, pattern: RegExp];
  /** Takes off what the vendor adds to values. */
  decode?(values: FieldValues): void;
}

/** For parts with no names: a field for each in turn, with `-` for one that is not used. */
export function inOrder(fields: string): VendorLayout['fields'] {
  const entries = fields
    .split(/\s+/)
    .map((field, place) => [placeName(place), field === '-' ? '' : field]);
  return Object.fromEntries(entries);
}
