import { counted, figure, listed, shortened, size } from '../parts/words.ts';
import type { Disallowance, Refusal, Restoration } from './fix.ts';

// What a fix would have done to the requests of the log, and the words for that.

export const BYSTANDER_LABELS = {
  people: 'People',
  crawlers: 'Real crawlers',
  own: 'Your own server or proxy',
  agents: 'Other bots',
  paths: 'Other URLs that work',
  visits: 'Visits at stake',
  listed: 'URLs in your sitemap or Search Console',
} as const;

export type BystanderKind = keyof typeof BYSTANDER_LABELS;

/** What a fix hits and is not meant for. */
export interface Bystanders {
  kind: BystanderKind;
  /** Requests, visits or listed URLs. It is 0 for known clients that this log does not hold. */
  count: number;
  /** Names, addresses or URLs. */
  examples: string[];
}

export interface Rehearsal {
  /** The requests that it is meant for, and would have stopped. */
  stopped: number;
  /** Null where the log holds no sizes. */
  bytes: number | null;
  /** Those that it could not be narrowed to spare. */
  bystanders: Bystanders[];
  /** Those of a wider fix, which this one was narrowed to spare. */
  spared: Bystanders[];
}

/** A fix that stops requests is offered only with its rehearsal. */
export interface RehearsedFix {
  fix: Refusal | Disallowance;
  rehearsal: Rehearsal;
  /** For a fix by address, where the log shows a proxy in front of the server. */
  restoration?: Restoration;
}

export const MOST_EXAMPLES = 3;

/** Their labels say what is counted. The others count requests. */
const NOT_OF_REQUESTS: BystanderKind[] = ['visits', 'listed'];

/** The rehearsal of a narrowed fix, with what narrowing gained. */
export function narrowedFrom(wide: Rehearsal, narrow: Rehearsal): Rehearsal {
  const spared = wide.bystanders.flatMap(({ kind, count, examples }) => {
    const left = narrow.bystanders.find((bystanders) => bystanders.kind === kind);
    const gone = examples.filter((example) => !left?.examples.includes(example));
    const gain = count - (left?.count ?? 0);
    return gain > 0 || gone.length > 0 ? { kind, count: gain, examples: gone } : [];
  });
  return { ...narrow, spared };
}

export function describeStopped({ stopped, bytes }: Rehearsal): string {
  if (stopped === 0) return 'No request in this log would have been stopped.';
  const data = bytes ? `, which took ${size(bytes)}` : '';
  return `It would have stopped ${counted(stopped, 'request')} in this log${data}.`;
}

export function describeBystanders({ kind, count, examples }: Bystanders): string {
  const some = NOT_OF_REQUESTS.includes(kind) ? figure(count) : counted(count, 'request');
  const amount = count > 0 ? some : 'none in this log';
  const such = examples.length > 0 ? `, such as ${listed(examples.map(shortened))}` : '';
  return `${BYSTANDER_LABELS[kind]}: ${amount}${such}`;
}
