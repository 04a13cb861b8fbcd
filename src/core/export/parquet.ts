import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import {
  REQUEST_COLUMN_NAMES,
  REQUEST_COLUMNS,
  type RequestColumn,
} from '../../store/read/requests/request-columns.ts';
import type { Bytes } from './export-file.ts';
import { writeColumnChunk } from './parquet-column.ts';
import type { ColumnReader, Pieces, RequestFormat } from './request-format.ts';

const PARQUET_TYPES = {
  VARCHAR: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  INTEGER: { type: 'INT32' },
  BIGINT: { type: 'INT64' },
  DOUBLE: { type: 'DOUBLE' },
  BOOLEAN: { type: 'BOOLEAN' },
} as const;

const ROOT: SchemaElement = { name: 'requests', num_children: REQUEST_COLUMN_NAMES.length };

function schemaElement(name: RequestColumn): SchemaElement {
  const { type } = REQUEST_COLUMNS[name];
  const column = { name, repetition_type: 'OPTIONAL' } as const;
  if (type !== 'TIMESTAMP') return { ...column, ...PARQUET_TYPES[type] };
  const isAdjustedToUTC = name === 'time';
  return {
    ...column,
    type: 'INT64',
    logical_type: { type: 'TIMESTAMP', unit: 'MILLIS', isAdjustedToUTC },
  };
}

/** Each batch of requests becomes a row group. */
export class ParquetFormat implements RequestFormat {
  private readonly output = new ByteWriter();
  private readonly file = new ParquetWriter({
    writer: this.output,
    schema: [ROOT, ...REQUEST_COLUMN_NAMES.map(schemaElement)],
  });

  *start(): Pieces {
    yield this.takeOutput();
  }

  *rows(rowCount: number, read: ColumnReader): Pieces {
    const start = this.output.offset;
    const columns = REQUEST_COLUMN_NAMES.map((name) =>
      writeColumnChunk(this.output, schemaElement(name), read(name)),
    );
    const sizes = columns.map(({ meta_data }) => meta_data?.total_uncompressed_size ?? 0n);
    this.file.num_rows += BigInt(rowCount);
    this.file.row_groups.push({
      columns,
      num_rows: BigInt(rowCount),
      total_byte_size: sizes.reduce((sum, size) => sum + size),
      total_compressed_size: BigInt(this.output.offset - start),
    });
    yield this.takeOutput();
  }

  *end(): Pieces {
    // It returns a promise only if its writer does.
    void this.file.finish();
    yield this.takeOutput();
  }

  private takeOutput(): Bytes {
    const bytes = new Uint8Array(this.output.getBuffer());
    this.output.index = 0;
    return bytes;
  }
}
