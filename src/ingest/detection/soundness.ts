import { followsClient, namesVisitor } from '../inference/value-kinds.ts';
import type { LogRecord } from '../record.ts';

/**
 * Whether a value is of its field's kind. A format can read lines that are not its own without
 * complaint, and take `stdout` for the client or an address for the referer.
 */
const IS_SOUND: Partial<Record<keyof LogRecord, RegExp>> = {
  addressChain: /[.:]|^localhost$/,
  host: /^(?!(?:hit|miss|bypass|expired|stale)$)/,
  referer: /^(?![\d.:, ]+$|Mozilla\/)/,
  userAgent: /^(?![\d.:, ]+$|https?:\/\/\S+$)/,
  url: /^(?:\/(?!var\/log\/)|\*)|:\d+$/,
};

/**
 * How many of a record's values are sound, and how many are not. A forwarded list is one more, and
 * so is an address that is no proxy's.
 */
export function weighRecord(record: LogRecord): { sound: number; unsound: number } {
  const hops = record.addressChain?.split(',') ?? [];
  const weight = { sound: Number(hops.length > 1) + Number(hops.some(namesVisitor)), unsound: 0 };
  for (const [field, value] of Object.entries(record)) {
    if (value === null) continue;
    const isSound = IS_SOUND[field as keyof LogRecord]?.test(String(value)) ?? true;
    weight[isSound ? 'sound' : 'unsound']++;
  }
  return weight;
}

/** How many of the records' hosts are no site's name, which shows only in many of them together. */
export function countFalseHosts(records: LogRecord[]): number {
  const hosts = records.map(({ host }) => host);
  const clients = records.map(({ addressChain }) => addressChain);
  return followsClient(hosts, clients) ? hosts.filter(Boolean).length : 0;
}

export function isMisread({ read, misread }: { read: number; misread: number }): boolean {
  return misread >= read / 2;
}
