import { decodePercents, plusesToSpaces } from '../fields/escapes.ts';
import { type FieldValues, rewrite } from '../fields/field.ts';
import type { LogFormat, Sample } from './kit/format.ts';
import { type JsonSettings, jsonFormat } from './kit/json-format.ts';
import { SAMPLE_AGENT, SAMPLE_ROW } from './kit/sample-row.ts';
import type { Schema } from './kit/schema.ts';

// https://techdocs.akamai.com/datastream2/docs/data-set-parameters

function decodeAkamai(values: FieldValues): void {
  // The leading slash is left off, so the home page has no path at all.
  const path = `${values.url ?? ''}`;
  if (!path.startsWith('/')) values.url = path === '-' ? '/' : `/${path}`;
  rewrite(values, 'userAgent', (agent) =>
    decodePercents(/%20| /.test(agent) ? agent : plusesToSpaces(agent)),
  );
  rewrite(values, 'referer', (url) => (/^https?%3A/i.test(url) ? decodePercents(url) : url));
  rewrite(values, 'language', decodePercents);
  rewrite(values, 'content_type', decodePercents);
  rewrite(values, 'forwarded', decodePercents);
}

const schema: Schema = {
  name: 'Akamai DataStream',
  mark: /"(?:reqTimeSec|cliIP)"\s*:/,
  fields: {
    reqTimeSec: 'utcTime',
    cliIP: 'address',
    xForwardedFor: 'forwarded',
    reqHost: 'host',
    reqMethod: 'method',
    reqPath: 'url',
    queryStr: 'query',
    referer: 'referer',
    UA: 'userAgent',
    accLang: 'language',
    statusCode: 'status',
    bytes: 'bytes',
    totalBytes: 'bytes',
    turnAroundTimeMSec: 'milliseconds',
    rspContentType: 'content_type',
    cacheable: { field: 'cache', meanings: { 0: 'bypass' } },
    cacheStatus: { field: 'cache', meanings: { 0: 'miss', 1: 'hit' } },
  },
  decode: decodeAkamai,
};

const samples: Sample[] = [
  {
    lines: [
      '{"reqTimeSec":"1773041415","cliIP":"192.0.2.1","reqHost":"example.com","reqMethod":"GET","reqPath":"a","queryStr":"b=%20","statusCode":"200","bytes":"512","totalBytes":"700","UA":"Mozilla%2F5.0+%28compatible%3B+ExampleBot%2F1.0%3B+%2Bhttp%3A%2F%2Fexample.org%2Fbot%29","referer":"https%3A%2F%2Fexample.org%2F","turnAroundTimeMSec":"11","cacheable":"1","cacheStatus":"1","rspContentType":"text%2Fhtml"}',
      '{"reqTimeSec":"1773041415.000","cliIP":"192.0.2.1","reqMethod":"GET","reqPath":"-","statusCode":"200","bytes":"512","cacheStatus":"0","cacheable":"0"}',
    ],
    rows: [
      {
        ...SAMPLE_ROW,
        host: 'example.com',
        durationMs: 11,
        referer: 'https://example.org/',
        userAgent: SAMPLE_AGENT,
        cache: 'hit',
        content_type: 'text/html',
      },
      { ...SAMPLE_ROW, url: '/', userAgent: '', cache: 'bypass' },
    ],
  },
];

export const akamai: LogFormat<JsonSettings> = {
  ...jsonFormat('akamai', schema, samples),
  vendorLayouts: [
    {
      // Its "structured" form, whose columns the operator chooses.
      name: 'Akamai DataStream',
      mark: /^\d\s(?:\S+\s)*?\d{10}(?:\.\d+)?\s.*\sMozilla%2F/,
      fields: {},
      decode: decodeAkamai,
    },
  ],
};
