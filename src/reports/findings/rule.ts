import type { Filter, FilterField } from '../filter/filter.ts';
import type { FixTexts } from '../fixes/places.ts';
import type { Need } from '../report.ts';
import type { Evidence } from './evidence.ts';

export type Severity = 'high' | 'medium' | 'low';

/** URLs and other text from the log go into its sentences through `Evidence.quote`. */
export interface Finding {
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
  /** How many requests `filter` picks. */
  requests: number;
  /** The id of the report that shows its rows. */
  report: string;
  filter: Filter;
  examples?: string[];
  fix?: FixTexts | null;
  /**
   * A SQL test on `url`, `status` and `segment` for the requests whose cause this is. Later rules
   * keep quiet about those.
   */
  explains?: string;
}

export interface Rule {
  id: string;
  /** What it looks for, as an item in the list of what was checked. */
  looksFor: string;
  needs: Need[];
  /** A filter on one of these would make its shares or absences false, so the rule then stays quiet. */
  skewedBy?: readonly FilterField[];
  /** It speaks of what is usual, so it stays quiet on a shorter log. */
  fewestDays?: number;
  /** Its findings are plain from the log, however short that is. */
  isCertain?: true;
  find(evidence: Evidence): Promise<Finding[]>;
}

/** The fields that pick some URLs and leave others. */
export const URL_FIELDS: readonly FilterField[] = [
  'url',
  'url-regex',
  'page',
  'path-prefix',
  'path-contains',
  'path-regex',
  'segment',
  'resource',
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
