import type { Scalar } from '../../store/read/coded/coded-batch.ts';
import {
  REQUEST_COLUMN_NAMES,
  REQUEST_COLUMNS,
  type RequestColumn,
} from '../../store/read/requests/request-columns.ts';
import { headerLine, textCell, wallClockCell } from './csv-text.ts';
import { EncodedTexts, LineBuffer } from './line-buffer.ts';
import type { ColumnReader, Pieces, RequestFormat } from './request-format.ts';
import { timeWriter } from './times.ts';

export class CsvFormat implements RequestFormat {
  private readonly lines = new LineBuffer();

  *start(): Pieces {
    yield headerLine(REQUEST_COLUMN_NAMES);
  }

  *rows(rowCount: number, read: ColumnReader): Pieces {
    const { lines } = this;
    const columns = REQUEST_COLUMN_NAMES.map((name) => {
      const { values, codes } = read(name);
      const cell = cellWriter(name);
      const ending = name === REQUEST_COLUMN_NAMES.at(-1) ? '\r\n' : ',';
      const cells = values.map((value) => (value === null ? ending : cell(value) + ending));
      return { cells: new EncodedTexts(cells), codes };
    });
    yield* lines.pieces(rowCount, (row) => {
      for (const { cells, codes } of columns) lines.append(cells, codes[row] ?? 0);
    });
  }

  *end(): Pieces {}
}

function cellWriter(name: RequestColumn): (value: Scalar) => string {
  const { type } = REQUEST_COLUMNS[name];
  if (type === 'VARCHAR') return (value) => textCell(String(value));
  if (type !== 'TIMESTAMP') return String;
  const timeCell = timeWriter(wallClockCell);
  return (value) => timeCell(Number(value));
}
