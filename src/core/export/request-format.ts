import type { CodedColumn } from '../../store/read/coded/coded-batch.ts';
import type { RequestColumn } from '../../store/read/requests/request-columns.ts';
import type { Bytes } from './export-file.ts';

/** Parts of a file, each made only when it is asked for. */
export type Pieces = Generator<string | Bytes, void>;

export type ColumnReader = (name: RequestColumn) => CodedColumn;

/** A kind of file that holds requests. */
export interface RequestFormat {
  start(): Pieces;
  rows(rowCount: number, read: ColumnReader): Pieces;
  end(): Pieces;
}
