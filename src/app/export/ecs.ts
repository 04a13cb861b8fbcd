import { parseAddress } from '../../../bots/addresses.ts';
import type { CodedColumn, Scalar } from '../../store/read/coded/coded-batch.ts';
import {
  REQUEST_COLUMN_NAMES,
  type RequestColumn,
} from '../../store/read/requests/request-columns.ts';
import { type JsonField, jsonLineWriter } from './json-line.ts';
import {
  type ColumnReader,
  linePieces,
  type Pieces,
  type RequestFormat,
} from './request-format.ts';
import { isoText, wallClockText } from './times.ts';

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
  *start(): Pieces {}

  *rows(rowCount: number, read: ColumnReader): Pieces {
    const fields = REQUEST_COLUMN_NAMES.flatMap((name) => fieldsOf(name, read(name)));
    const version = { path: 'ecs.version', values: [ECS_VERSION], codes: new Int32Array(rowCount) };
    yield* linePieces(rowCount, jsonLineWriter([...fields, version]));
  }

  *end(): Pieces {}
}

function fieldsOf(name: RequestColumn, { values, codes }: CodedColumn): JsonField[] {
  const field = {
    path: ECS_NAMES[name] ?? `crawltrail.${name}`,
    values: values.map((value) => ecsValue(name, value)),
    codes,
  };
  if (name !== 'ip') return [field];
  return [field, { path: 'source.ip', values: values.map(wholeAddress), codes }];
}

/** Elasticsearch refuses a document whose source.ip is a host name or a masked address. */
function wholeAddress(client: Scalar): Scalar {
  return typeof client === 'string' && parseAddress(client) !== null ? client : null;
}

function ecsValue(name: RequestColumn, value: Scalar): Scalar {
  if (typeof value !== 'number') return value;
  if (name === 'duration_ms') return Math.round(value * NANOSECONDS_PER_MILLISECOND);
  if (name === 'time') return isoText(value);
  return name === 'local_time' ? wallClockText(isoText(value)) : value;
}
