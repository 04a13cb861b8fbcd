import type { SampleRow } from './format.ts';

/** The request that the formats' samples are about, with the fields that nearly all of them hold. */
export const SAMPLE_ROW: SampleRow = {
  time: '2026-03-09T07:30:15.000Z',
  offsetMinutes: 0,
  addressChain: '192.0.2.1',
  method: 'GET',
  url: '/a?b=%20',
  status: 200,
  bytes: 512,
};

export const SAMPLE_AGENT = 'Mozilla/5.0 (compatible; ExampleBot/1.0; +http://example.org/bot)';
