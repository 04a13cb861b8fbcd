import type { MeasureId } from '../changes/measures.ts';
import type { FilterField } from '../filter/filter.ts';
import type { Offer } from '../fixes/offer.ts';
import type { Need } from '../report.ts';
import type { Evidence, Rows } from './evidence.ts';
import type { Explanation, History } from './life/history.ts';
import type { Period } from './life/period.ts';
import type { Proof } from './life/proof.ts';
import type { Trace } from './life/trace.ts';

/** One rule cannot crowd out the others; its report has the rest. */
export const MOST_PER_RULE = 3;
/** Of the URLs in a finding's filter. More would make too long a link. */
export const MOST_LISTED = 20;

export type Severity = 'high' | 'medium' | 'low';

/** URLs and other text from the log go into its sentences through `Evidence.quote`. */
export interface Finding extends Explanation {
  /**
   * What tells it from its rule's other findings, in any period: a bot, a segment, a path. Its `key`
   * is made from this. Leave it out if the rule gives one finding for the whole site.
   */
  subject?: string;
  severity: Severity;
  title: string;
  /** What the log shows. */
  summary: string;
  /** Why that matters. */
  why: string;
  advice: string;
  /** What the log cannot tell, beyond its being short or the requests few. */
  doubt?: string;
  /** The share of the search crawl or of the visits that is at stake. It orders equal severities. */
  stake?: number;
  /** What its summary counts, and what "See the rows" opens. */
  rows: Rows;
  /** The id of a report that lists the URLs or addresses of those rows. */
  report: string;
  examples?: string[];
  offer?: Offer | null;
  /** How it is followed from day to day, where `traceOfRows` would not do. */
  trace?: Trace;
  /** From a rule that does its own dating: when it held. */
  spell?: Period;
  /** With an open `spell`: the day on which it last showed, if that is not the log's last. */
  lastSeen?: number;
  /** With a `spell` that is over: what shows so. */
  proof?: Proof;
}

export interface Rule {
  id: string;
  /** What it looks for, as an item in the list of what was checked. */
  looksFor: string;
  /** It stays quiet if one of these is missing, or was read by a guess. */
  needs: Need[];
  /** A filter on one of these would make its shares or absences false, so the rule then stays quiet. */
  skewedBy?: readonly FilterField[];
  /** It speaks of what is usual, so it stays quiet on a shorter log. */
  fewestDays?: number;
  /** Its findings are plain from the log, however short that is. */
  isCertain?: true;
  /**
   * Most rules are run on several periods, and their findings are dated for them. With `none` they
   * are about the log as a whole, and with `own` each gives its `spell`. Both are run once.
   */
  dating?: 'none' | 'own';
  /** It goes by a peak, which a long log does not dilute. If the whole has none, no part has. */
  seeksPeak?: true;
  /** It is also run on each period in which one of these was unusually high. */
  promptedBy?: readonly MeasureId[];
  /** Why it cannot judge this analysis, if there is a reason beyond those above. */
  unableBecause?(evidence: Evidence): string | null | Promise<string | null>;
  find(evidence: Evidence, history: History): Promise<Finding[]>;
}

/** The fields that pick some URLs and leave others. */
export const URL_FIELDS: readonly FilterField[] = [
  'url',
  'url-regex',
  'page',
  'page-url',
  'path-prefix',
  'path-contains',
  'path-regex',
  'segment',
  'resource',
  'request',
];

/** The fields that pick some clients and leave others. */
export const CLIENT_FIELDS: readonly FilterField[] = [
  'who',
  'category',
  'bot',
  'operator',
  'verification',
  'ip',
  'network',
  'country',
  'client',
  'agent',
  'agent-token',
  'ai',
  'visit',
  'referer',
  'link',
  'device',
  'browser',
  'os',
];
