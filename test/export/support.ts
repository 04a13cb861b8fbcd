import { toBytes } from '../../src/app/export/export-file.ts';
import { createMask, NO_MASK } from '../../src/app/export/mask.ts';
import { readMaskFacts } from '../../src/app/export/mask-facts.ts';

export const CHROME =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) ' +
  'Chrome/142.0.0.0 Safari/537.36';
export const GPTBOT = 'Mozilla/5.0 (compatible; GPTBot/1.2; +https://openai.com/gptbot)';

export function line({
  ip = '198.51.100.7',
  time = '02/Nov/2026:10:00:00 +0100',
  url = '/',
  status = 200,
  bytes = 1000,
  referer = '-',
  agent = CHROME,
} = {}) {
  return `${ip} - - [${time}] "GET ${url} HTTP/1.1" ${status} ${bytes} "${referer}" "${agent}"\n`;
}

export function jobOf(changes = {}) {
  return { signal: new AbortController().signal, mask: NO_MASK, advance: () => {}, ...changes };
}

export function snapshotOf({ info, reader }, filter = []) {
  return { name: 'Test', info, filter, reader };
}

export async function maskOf({ reader }) {
  return createMask(await readMaskFacts((select) => reader.selectRows(select, [])));
}

export async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(toBytes(chunk));
  return Buffer.concat(parts);
}

export async function textOf(chunks) {
  return (await bytesOf(chunks)).toString();
}
