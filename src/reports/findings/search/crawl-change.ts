import { groupBy, largestBy, median, sumOf } from '../../../platform/collections.ts';
import { count } from '../../../store/read/requests/requests.ts';
import { is } from '../../filter/filter.ts';
import { allHours } from '../../parts/hours.ts';
import { REAL_CRAWL, scopeOf } from '../../parts/scopes.ts';
import { dayText, figure, prose } from '../../parts/words.ts';
import type { Evidence, Rows } from '../evidence.ts';
import type { Finding, Rule } from '../rule.ts';

const FEWEST_DAYS_EACH_SIDE = 3;
const FEWEST_PER_DAY = 20;
const FALL = 0.5;
const JUMP = 3;
const SHARE_OF_CRAWL = 0.05;

interface Day {
  day: string;
  segment: string;
  requests: number;
}

/** A lasting change of level, in requests a day. */
interface Step {
  at: number;
  before: number;
  after: number;
}

export const crawlChange: Rule = {
  id: 'crawl-change',
  looksFor: 'A lasting fall or jump in the crawl',
  needs: ['agents', 'urls'],
  fewestDays: 7,
  skewedBy: ['status', 'source'],
  async find(evidence) {
    const days = await wholeDays(evidence);
    const crawl = await evidence.rows<Day>((requests) =>
      requests.group({
        ...scopeOf(REAL_CRAWL),
        by: ['day', 'segment'],
        measures: { requests: count() },
      }),
    );
    const seriesOf = (rows: Day[]): number[] => {
      const byDay = groupBy(rows, ({ day }) => day.slice(0, 10));
      return days.map((day) => sumOf(byDay.get(day) ?? [], ({ requests }) => requests));
    };
    const usual = median(seriesOf(crawl));
    const changes = [...groupBy(crawl, ({ segment }) => segment)].flatMap(([segment, rows]) => {
      const step = stepIn(seriesOf(rows));
      return step && sizeOf(step) >= SHARE_OF_CRAWL * usual ? { segment, step } : [];
    });
    const [largest] = largestBy(changes, ({ step }) => sizeOf(step));
    const whole = stepIn(seriesOf(crawl));
    // Where one segment makes nearly all of the site's change, that segment is the news.
    const isSiteWide = whole && (!largest || sizeOf(largest.step) < 0.8 * sizeOf(whole));
    const change = isSiteWide ? { segment: null, step: whole } : largest;
    if (!change) return [];

    const { segment, step } = change;
    const rows = await evidence.tally('crawl', segment ? [is('segment', segment)] : []);
    if (step.after > step.before && rows.isExplained) return [];
    return [describe(evidence, segment, step, days[step.at] ?? '', rows, usual)];
  },
};

/** A day that the log holds only part of would pass for a fall. */
async function wholeDays(evidence: Evidence): Promise<string[]> {
  const days = await evidence.rows<{ day: string }>(
    (requests, context) => `
      SELECT hour::DATE AS day FROM (${allHours(requests, context)})
      GROUP BY day HAVING count(*) FILTER (is_whole) >= 22 AND sum(requests) > 0 ORDER BY day`,
  );
  return days.map(({ day }) => day.slice(0, 10));
}

function sizeOf({ before, after }: Step): number {
  return Math.abs(after - before);
}

/** The clearest split into two levels whose days hardly overlap. Crawlers come in bursts. */
function stepIn(series: number[]): Step | null {
  const steps: (Step & { misfit: number })[] = [];
  for (let at = FEWEST_DAYS_EACH_SIDE; at <= series.length - FEWEST_DAYS_EACH_SIDE; at++) {
    const [early, late] = [series.slice(0, at), series.slice(at)];
    const [before, after] = [median(early), median(late)];
    if (Math.max(before, after) < FEWEST_PER_DAY) continue;
    if (after > FALL * before && after < JUMP * before) continue;
    const isNearer = (value: number, own: number, other: number): boolean =>
      Math.abs(value - own) < Math.abs(value - other);
    const fitsEarly = early.filter((value) => isNearer(value, before, after)).length;
    const fitsLate = late.filter((value) => isNearer(value, after, before)).length;
    if (fitsEarly < 0.85 * early.length || fitsLate < 0.85 * late.length) continue;
    steps.push({ at, before, after, misfit: series.length - fitsEarly - fitsLate });
  }
  return largestBy(steps, ({ misfit }) => -misfit)[0] ?? null;
}

function describe(
  evidence: Evidence,
  segment: string | null,
  step: Step,
  day: string,
  rows: Rows,
  usual: number,
): Finding {
  const hasFallen = step.after < step.before;
  const what = segment ? `The crawl of ${evidence.quote(segment)}` : 'The site’s crawl';
  return {
    severity: hasFallen && segment === null ? 'high' : 'medium',
    title: `${what} ${hasFallen ? 'fell' : 'jumped'} on ${dayText(day)}`,
    summary: prose`Search engines made ${figure(rows.requests)} requests
      ${segment ? `in the segment ${evidence.quote(segment)}` : 'in all'}: about ${figure(step.before)} a day before ${dayText(day)}, and ${figure(step.after)} a day since.`,
    why: hasFallen
      ? 'A lasting fall often follows a new robots.txt rule, lost links, errors or a firewall. New and changed pages then take longer to be found.'
      : 'A lasting jump often means that a release has made many new URLs, wanted or not.',
    advice: hasFallen
      ? 'Check what changed that day: robots.txt, links, the sitemap, the firewall or a CDN’s cache.'
      : 'Look at which URLs are new. If you published them, nothing needs doing.',
    doubt: 'Search engines also change their pace for reasons of their own.',
    stake: Math.min(1, sizeOf(step) / Math.max(usual, step.before)),
    rows,
    report: 'daily-crawls',
  };
}
