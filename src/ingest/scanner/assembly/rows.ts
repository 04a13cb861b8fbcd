import { Field } from './dictionary';

/** In the order of COLUMNS in batch-builder.ts. The id columns follow, one for each Field. */
enum Column {
  Second,
  Millisecond,
  SourceId,
  Status,
  Bytes,
  Microseconds,
  FirstId,
}

const COLUMN_COUNT = Column.FirstId + Field.Count;
const WIDEST_VALUE = 8;
/** Without it, columns would start a power of two apart and evict each other from the cache. */
const STAGGER = 192;

let columns: usize = 0;
let columnBytes: usize = 0;

export function allocateRows(capacity: u32): void {
  columnBytes = capacity * WIDEST_VALUE + STAGGER;
  columns = heap.alloc(columnBytes * COLUMN_COUNT);
}

export function columnStart(column: i32): usize {
  return columns + usize(column) * columnBytes;
}

export function setNumbers(
  row: u32,
  second: u32,
  millisecond: u32,
  sourceId: u32,
  status: u32,
  bytes: f64,
  microseconds: f64,
): void {
  store<u32>(columnStart(Column.Second) + row * 4, second);
  store<u16>(columnStart(Column.Millisecond) + row * 2, millisecond);
  store<u32>(columnStart(Column.SourceId) + row * 4, sourceId);
  store<u16>(columnStart(Column.Status) + row * 2, status);
  store<f64>(columnStart(Column.Bytes) + row * 8, bytes);
  store<f64>(columnStart(Column.Microseconds) + row * 8, microseconds);
}

export function setId(row: u32, field: Field, id: u32): void {
  store<u32>(columnStart(Column.FirstId + field) + row * 4, id);
}
