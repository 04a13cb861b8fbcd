import { parseAddress } from '../../../bots/addresses.ts';
import type { CodedColumn, Scalar } from '../../store/read/coded/coded-batch.ts';
import {
  REQUEST_COLUMN_NAMES,
  type RequestColumn,
} from '../../store/read/requests/request-columns.ts';
import { type JsonField, jsonLineWriter } from './json-line.ts';
import { LineBuffer } from './line-buffer.ts';
import type { ColumnReader, Pieces, RequestFormat } from './request-format.ts';
import { timeWriter, wallClockText } from './times.ts';

/** The release of the schema that the names are from. */
const ECS_VERSION = '8.11.0';

/** A column that the Elastic Common Schema has no name for goes under `crawltrail`. */
const ECS_NAMES: Partial<Record<RequestColumn, string>> = {
  time: '@timestamp',
  ip: 'source.address',
  host: 'url.domain',
  method: 'http.request.method',
  url: 'url.original',
  path: 'url.path',
  query: 'url.query',
  status: 'http.response.status_code',
  bytes: 'http.response.body.bytes',
  content_type: 'http.response.mime_type',
  duration_ms: 'event.duration',
  referer: 'http.request.referrer',
  user_agent: 'user_agent.original',
  browser: 'user_agent.name',
  browser_version: 'user_agent.version',
  os: 'user_agent.os.name',
  os_version: 'user_agent.os.version',
  device_model: 'user_agent.device.name',
  source: 'log.file.path',
  verification_hostname: 'source.domain',
};

const NANOSECONDS_PER_MILLISECOND = 1e6;

export class EcsFormat implements RequestFormat {
  private readonly lines = new LineBuffer();

  *start(): Pieces {}

  *rows(rowCount: number, read: ColumnReader): Pieces {
    const fields = REQUEST_COLUMN_NAMES.flatMap((name) => fieldsOf(name, read(name)));
    const version = {
      path: 'ecs.version',
      texts: [`"${ECS_VERSION}"`],
      codes: new Int32Array(rowCount),
    };
    yield* this.lines.pieces(rowCount, jsonLineWriter([...fields, version], this.lines));
  }

  *end(): Pieces {}
}

function fieldsOf(name: RequestColumn, { values, codes }: CodedColumn): JsonField[] {
  const json = jsonWriter(name);
  const field = {
    path: ECS_NAMES[name] ?? `crawltrail.${name}`,
    texts: values.map((value) => (value === null ? '' : json(value))),
    codes,
  };
  if (name !== 'ip') return [field];
  return [field, { path: 'source.ip', texts: values.map(wholeAddressJson), codes }];
}

/** Elasticsearch refuses a document whose source.ip is a host name or a masked address. */
function wholeAddressJson(client: Scalar): string {
  return typeof client === 'string' && parseAddress(client) !== null ? JSON.stringify(client) : '';
}

function jsonWriter(name: RequestColumn): (value: Scalar) => string {
  if (name === 'duration_ms') {
    return (value) => String(Math.round(Number(value) * NANOSECONDS_PER_MILLISECOND));
  }
  if (name !== 'time' && name !== 'local_time') return (value) => JSON.stringify(value);
  const timeText = timeWriter(name === 'time' ? String : wallClockText);
  return (value) => `"${timeText(Number(value))}"`;
}
