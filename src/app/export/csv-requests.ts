import type { Scalar } from '../../store/read/coded/coded-batch.ts';
import {
  REQUEST_COLUMN_NAMES,
  REQUEST_COLUMNS,
  type RequestColumn,
} from '../../store/read/requests/request-columns.ts';
import { headerLine, textCell, wallClockCell } from './csv-text.ts';
import {
  type ColumnReader,
  linePieces,
  type Pieces,
  type RequestFormat,
} from './request-format.ts';
import { isoText } from './times.ts';

export class CsvFormat implements RequestFormat {
  *start(): Pieces {
    yield headerLine(REQUEST_COLUMN_NAMES);
  }

  *rows(rowCount: number, read: ColumnReader): Pieces {
    const columns = REQUEST_COLUMN_NAMES.map((name) => {
      const { values, codes } = read(name);
      const ending = name === REQUEST_COLUMN_NAMES.at(-1) ? '\r\n' : ',';
      return { cells: values.map((value) => cell(name, value) + ending), codes };
    });
    yield* linePieces(rowCount, (row) => {
      let line = '';
      for (const { cells, codes } of columns) line += cells[codes[row] ?? 0];
      return line;
    });
  }

  *end(): Pieces {}
}

function cell(name: RequestColumn, value: Scalar): string {
  if (value === null) return '';
  if (typeof value === 'string') return textCell(value);
  const isTime = REQUEST_COLUMNS[name].type === 'TIMESTAMP';
  return isTime ? wallClockCell(isoText(Number(value))) : String(value);
}
