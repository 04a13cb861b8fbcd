import { sumOf } from '../../../platform/collections.ts';
import { literal } from '../../../store/sql/text.ts';
import { is } from '../../filter/filter.ts';
import { MISSING, PEOPLE, REAL_CRAWL, testOf, VISITS, WORKING } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import { clientCounts, SEVERAL_CLIENTS } from '../clients.ts';
import type { Evidence } from '../evidence.ts';
import type { History } from '../life/history.ts';
import { dateText, type Period, termsOfPeriod, WHOLE_LOG } from '../life/period.ts';
import { proofOf } from '../life/proof.ts';
import type { Finding, Rule } from '../rule.ts';
import { ALL_BUT_TIME_AND_PLACE } from '../search/whole-crawl.ts';
import {
  type CrawledDay,
  type DirectoryDay,
  pagesIn,
  unvisitedDirectories,
  withPeople,
} from './unvisited-directories.ts';

/** A directory is new if the log has this many days before its first request. */
const DAYS_BEFORE = 7;
const FEWEST_URLS = 10;
const FEWEST_TURNED_AWAY = 5;
/** So small a part of some requests is strays. */
const STRAY_SHARE = 0.1;
/** With no person's request to compare, it takes more to tell a directory from a burst of crawl. */
const UNSEEN = { days: 5, urls: 30, requests: 100, shareOfCrawl: 0.05, siteVisits: 50 };
const FEWEST_SINCE = 5;
/** These are made for machines, or are other forms of pages that people do get. */
const NOT_FOR_PEOPLE =
  /\/(amp|api|wp-json|graphql|feeds?|rss|embed|print|page|tags?|sitemaps?|_[^/]*)\//i;
const IF_PLANTED =
  'If you did not publish them, the site has been broken into: find and remove the code that serves them, change its passwords, and answer 410 there. Do not disallow them in robots.txt, or search engines cannot see that they are gone.';

/** A directory, in the days when search engines were given its pages. */
interface Suspect {
  directory: string;
  days: DirectoryDay[];
  isNew: boolean;
  /** The first and the last of those days. */
  period: Period;
  total(column: Exclude<keyof DirectoryDay, 'directory' | 'day'>): number;
}

interface Verdict extends Pick<Finding, 'severity' | 'title' | 'why' | 'advice' | 'doubt'> {
  /** A sentence on what people got. */
  ofPeople: string;
  fewestUrls: number;
}

type Judge = (suspect: Suspect, evidence: Evidence) => Promise<Verdict | null>;

function ruleOf(outline: Pick<Rule, 'id' | 'looksFor' | 'fewestDays'>, judge: Judge): Rule {
  return {
    ...outline,
    needs: ['agents', 'urls', 'statuses', 'people'],
    skewedBy: ALL_BUT_TIME_AND_PLACE,
    dating: 'own',
    async find(evidence, history) {
      const found: Finding[] = [];
      for (const [directory, crawled] of await unvisitedDirectories(evidence)) {
        if (found.some(({ subject }) => directory.startsWith(String(subject)))) continue;
        if (!isWorthALook(crawled, history)) continue;
        const days = await withPeople(evidence, directory, crawled);
        const suspect = suspectOf(directory, days, history);
        const verdict = suspect.days.length > 0 && (await judge(suspect, evidence));
        if (verdict) found.push(...(await describe(suspect, days, verdict, history)));
      }
      return found;
    },
  };
}

/** Neither rule accuses a directory that is old and turns nobody away. */
function isWorthALook(days: CrawledDay[], history: History): boolean {
  const turnedAway = sumOf(days, ({ missing, redirected }) => missing + redirected);
  return turnedAway >= FEWEST_TURNED_AWAY || beginsLate(days, history);
}

function beginsLate(days: CrawledDay[], history: History): boolean {
  return history.daysIn({ first: null, last: (days[0]?.day ?? 0) - 1 }).length >= DAYS_BEFORE;
}

function suspectOf(directory: string, allDays: DirectoryDay[], history: History): Suspect {
  // Pages that were removed are missing for everyone, so those days say nothing of who gets what.
  const days = allDays.filter(
    ({ crawls, served }) => served > 0 && crawls - served <= STRAY_SHARE * crawls,
  );
  return {
    directory,
    days,
    isNew: beginsLate(allDays, history),
    period: { first: days[0]?.day ?? null, last: days.at(-1)?.day ?? null },
    total: (column) => sumOf(days, (day) => day[column]),
  };
}

export const cloakedDirectory = ruleOf(
  { id: 'cloaked-directory', looksFor: 'Pages that search engines are given, and people are not' },
  async ({ directory, isNew, period, total }, evidence) => {
    const isMissing = total('missing') >= total('redirected');
    const turnedAway = total(isMissing ? 'missing' : 'redirected');
    if (turnedAway < FEWEST_TURNED_AWAY || total('visited') > STRAY_SHARE * turnedAway) return null;
    // What the site links to is its own, and a redirect there is a paywall's or a sign-in's.
    if (!isMissing && total('linked') > STRAY_SHARE * turnedAway) return null;
    const { clients } = await evidence.row<{ clients: number }>((requests, context) =>
      clientCounts(
        requests,
        context,
        [...PEOPLE, ...pagesIn(directory), ...termsOfPeriod(period)],
        [],
      ),
    );
    if (clients < SEVERAL_CLIENTS) return null;
    return {
      severity: isMissing || isNew ? 'high' : 'low',
      title: `${evidence.quote(directory)} gives search engines pages that people do not get`,
      ofPeople: `People who asked for the same URLs got ${isMissing ? 'a 404 or 410' : 'a redirect'} ${figure(turnedAway)} times.`,
      why: 'Spam that is planted on a site hides from its owner in this way. Search engines call it cloaking, and may demote the whole site.',
      advice: `Look at one with Search Console’s URL inspection, since your browser will not be shown it. ${IF_PLANTED} If they are yours, check that people are meant to get another answer.`,
      doubt: isMissing
        ? undefined
        : 'A paywall, or a redirect by country or device, looks the same in a log.',
      fewestUrls: FEWEST_URLS,
    };
  },
);

export const crawlerOnlyDirectory = ruleOf(
  {
    id: 'crawler-only-directory',
    looksFor: 'A new directory that only crawlers get',
    fewestDays: DAYS_BEFORE + UNSEEN.days,
  },
  async ({ directory, days, isNew, period, total }, evidence) => {
    const isLasting = days.length >= UNSEEN.days && total('served') >= UNSEEN.requests;
    if (!isNew || !isLasting || total('visited') + total('linked') > 0) return null;
    if (NOT_FOR_PEOPLE.test(directory) || (await isInSitemap(evidence, directory))) return null;
    const when = termsOfPeriod(period);
    const crawl = await evidence.count([...REAL_CRAWL, ...when]);
    if (total('served') < UNSEEN.shareOfCrawl * crawl) return null;
    // Where a cache answers the people, no page has any.
    if ((await evidence.count([...VISITS, ...when])) < UNSEEN.siteVisits) return null;
    return {
      severity: 'medium',
      title: `A new directory, ${evidence.quote(directory)}, is fetched only by crawlers`,
      ofPeople: `Nobody had asked for it before ${dateText(period.first ?? 0)}, and no person was given a page there.`,
      why: 'Spam that is planted on a site shows in a log in this way, and can get the whole site demoted.',
      advice: `If these pages are yours, nothing needs doing. If unsure, look at one with Search Console’s URL inspection. ${IF_PLANTED}`,
      doubt: 'A new section that has no visitors yet looks the same.',
      fewestUrls: UNSEEN.urls,
    };
  },
);

async function isInSitemap(evidence: Evidence, directory: string): Promise<boolean> {
  if (!evidence.has('sitemap')) return false;
  const listed = await evidence.rows(
    () => `SELECT url FROM sitemap_urls WHERE starts_with(url, ${literal(directory)}) LIMIT 1`,
  );
  return listed.length > 0;
}

async function describe(
  { directory, isNew, period }: Suspect,
  allDays: DirectoryDay[],
  { ofPeople, fewestUrls, ...verdict }: Verdict,
  history: History,
): Promise<Finding[]> {
  const evidence = history.evidenceOf(WHOLE_LOG, history.causesOn(history.daysIn(period)));
  const rows = await evidence.tally('crawl', [...pagesIn(directory), ...WORKING]);
  if (rows.urls < fewestUrls || rows.isExplained) return [];
  const lastSeen = allDays.findLast(({ served }) => served > 0)?.day ?? history.lastDay;
  const since = allDays.filter(({ day }) => day > lastSeen);
  const isOver = sumOf(since, ({ crawls }) => crawls) >= FEWEST_SINCE;
  const first = isNew ? period.first : null;
  const trace = {
    kind: 'answers' as const,
    among: [...REAL_CRAWL, ...pagesIn(directory)],
    symptom: WORKING,
    mended: { terms: MISSING, words: 'told that the page is gone' },
  };
  return [
    {
      ...verdict,
      subject: directory,
      summary: prose`Search engines were given ${counted(rows.urls, 'page')} under ${evidence.quote(directory)} in
        ${counted(rows.requests, 'request')}, such as ${evidence.quote(rows.examples[0] ?? '')}. ${ofPeople}`,
      stake: rows.share,
      rows,
      report: 'top-urls',
      examples: rows.examples,
      explains: testOf([is('path-prefix', directory)]),
      spell: { first, last: isOver ? lastSeen : null },
      lastSeen,
      proof: isOver ? await proofOf(history.inquiry, trace, first, lastSeen) : undefined,
    },
  ];
}
