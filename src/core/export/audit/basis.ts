import { sumOf } from '../../../platform/collections.ts';
import { coverageOf } from '../../../reports/findings/coverage.ts';
import { missingSitemaps } from '../../../reports/lookups/sitemap-caveats.ts';
import { logHealth } from '../../../reports/overview/log-health.ts';
import { counted, figure, listed } from '../../../reports/parts/words.ts';
import type { Row } from '../../../store/engine/rows.ts';
import type { AnalysisInfo } from '../../../store/model/analysis-info.ts';
import { UNARRANGED } from '../../../store/read/tables/table.ts';
import type { ExportJob } from '../export-file.ts';
import { describeFilter, periodOf, type Snapshot, type Statement } from '../snapshot.ts';
import { zoneName } from '../times.ts';

const NAMED_FILES = 5;
const LISTED_FLAWS = 8;
/** After their first sentence, these tell Crawltrail's user what to do. */
const CHECKS_WITH_INSTRUCTIONS = ['Time zone', 'Missing field', 'Damaged file'];

/** What the audit rests on. */
export interface Basis {
  statements: Statement[];
  flaws: string[];
  checkCount: number;
  /** What could not be looked for, each with why. */
  unchecked: string[];
}

function someNames(names: string[]): string {
  const others = names.length - NAMED_FILES;
  return listed(others > 0 ? [...names.slice(0, NAMED_FILES), `${figure(others)} more`] : names);
}

function describeLines({ sources }: AnalysisInfo): string {
  const total = (part: 'lines' | 'requests' | 'skipped' | 'rejected'): number =>
    sumOf(sources, (source) => source[part]);
  if (total('lines') === total('requests')) return `${figure(total('lines'))}, each one a request`;
  const parts = [
    counted(total('requests'), 'request'),
    total('skipped') > 0 && `${figure(total('skipped'))} set aside, such as headers and repeats`,
    total('rejected') > 0 && `${figure(total('rejected'))} that could not be read`,
  ];
  return `${figure(total('lines'))}: ${parts.filter(Boolean).join('; ')}`;
}

/** Why figures that rest on the sitemaps are partial, if they are. */
export function sitemapGap({ settings }: AnalysisInfo): string {
  const missing = missingSitemaps(settings);
  if (missing.length === 0) return '';
  return `${counted(missing.length, 'sitemap')} of the site’s index, such as ${missing[0]}, went unexamined. Pages listed only there count as not in the sitemap.`;
}

function statementsOf({ info, filter }: Snapshot, { mask }: ExportJob): Statement[] {
  const { robots, sitemaps } = info.settings;
  const { pageMatches } = info.facts;
  const siteFiles = [
    ...(robots ? [`robots.txt${robots.since ? ` (in force from ${robots.since})` : ''}`] : []),
    ...(sitemaps.length > 0 ? [counted(sitemaps.length, 'sitemap')] : []),
    ...(pageMatches.crawl ? ['a crawl of the site'] : []),
    ...(pageMatches.console ? ['Search Console’s figures'] : []),
  ];
  const statements: Statement[] = [
    ['Logs', someNames(info.sources.map(({ name }) => mask.text(name)))],
    ['Period', `${periodOf(info)}, ${zoneName(info.timeZone)}`],
    ['Lines', describeLines(info)],
    ['Limited to', describeFilter(filter, mask)],
    ['Also examined', listed(siteFiles)],
    ['Privacy', mask.isOn ? 'People’s addresses and all query values are masked' : ''],
  ];
  return statements.filter(([, text]) => text !== '');
}

function flawOf({ check, message, source }: Row): string {
  const whole = String(message);
  const hasInstructions = CHECKS_WITH_INSTRUCTIONS.includes(String(check));
  const said = hasInstructions ? whole.replace(/(?<=\.) [A-Z].*/s, '') : whole;
  return source && !said.includes(String(source)) ? `${source}: ${said}` : said;
}

/** `onLog` are the findings about the log itself. */
export async function readBasis(snapshot: Snapshot, onLog: Row[], job: ExportJob): Promise<Basis> {
  const { reader, filter, info } = snapshot;
  const health = await reader.reportTable(logHealth, filter, { signal: job.signal });
  const remarks = await health.window(UNARRANGED, 0, health.rowCount, job.signal);
  const warnings = remarks.filter(({ severity }) => severity === 'warning').map(flawOf);
  const others = warnings.length - LISTED_FLAWS;
  const flaws = [
    ...onLog
      .filter(({ finding }) => finding !== 'unreliable-log')
      .map(({ title, summary, why }) => `${title}. ${summary} ${why}`),
    ...warnings.slice(0, LISTED_FLAWS),
    others > 0 ? `The logs have ${counted(others, 'more such flaw')}.` : '',
    sitemapGap(info),
  ];

  const checks = await coverageOf(reader.inquiry(filter, { signal: job.signal }), onLog);
  const unchecked = checks.filter(({ whyNot }) => whyNot !== null);
  return {
    statements: statementsOf(snapshot, job),
    flaws: flaws.filter(Boolean).map(job.mask.prose),
    checkCount: checks.length - unchecked.length,
    unchecked: unchecked.map(({ looksFor, whyNot }) => `${looksFor} (${whyNot})`),
  };
}
