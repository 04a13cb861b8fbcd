import { abusiveRate } from './bots/abusive-rate.ts';
import { aiDeadEnds } from './bots/ai-dead-ends.ts';
import { crawlerBlocked } from './bots/crawler-blocked.ts';
import { fakeCrawlers } from './bots/fake-crawlers.ts';
import { hostedBrowsers } from './bots/hosted-browsers.ts';
import { largeUnknownBot } from './bots/large-unknown-bot.ts';
import { robotsTxtIgnored } from './bots/robots-txt-ignored.ts';
import { scraper } from './bots/scraper.ts';
import { hiddenClients, shortenedAddresses } from './log/hidden-clients.ts';
import { shortLog } from './log/short-log.ts';
import { unfinishedChecks } from './log/unfinished-checks.ts';
import { unreliableLog } from './log/unreliable-log.ts';
import type { Rule } from './rule.ts';
import { cloakedDirectory, crawlerOnlyDirectory } from './safety/crawler-only.ts';
import { exposedSecret } from './safety/exposed-secret.ts';
import { passwordGuessing } from './safety/password-guessing.ts';
import { probes } from './safety/probes.ts';
import { assetsDisallowed } from './search/assets-disallowed.ts';
import { assetsRefused } from './search/assets-refused.ts';
import { crawlErrors } from './search/crawl-errors.ts';
import { crawledNotIndexable, indexableUncrawled, orphanPages } from './search/crawl-export.ts';
import { crawlTrap } from './search/crawl-trap.ts';
import { duplicateUrls } from './search/duplicate-urls.ts';
import { crawlChange, pagesEmptied, slowdown, visitsFall } from './search/lasting-changes.ts';
import { lostVisits } from './search/lost-visits.ts';
import { oversizedFiles } from './search/oversized-files.ts';
import { robotsTxtFailing } from './search/robots-txt-failing.ts';
import { sitemapFailing } from './search/sitemap-failing.ts';
import { sitemapUncrawled } from './search/sitemap-uncrawled.ts';
import { sitemapUnfetched } from './search/sitemap-unfetched.ts';
import { slowCrawl } from './search/slow-crawl.ts';
import { slowDiscovery } from './search/slow-discovery.ts';
import { unrewardedCrawl } from './search/unrewarded-crawl.ts';
import { wastedCrawl } from './search/wasted-crawl.ts';
import { heavyBot, heavyFile } from './site/bandwidth-hogs.ts';
import { brokenLinks } from './site/broken-links.ts';
import { catchAll } from './site/catch-all.ts';
import { deadLandingPage } from './site/dead-landing-page.ts';
import { errorPattern } from './site/error-pattern.ts';
import { failingUrl } from './site/failing-url.ts';
import { ownJobsFailing } from './site/own-jobs-failing.ts';
import { REDIRECT_RULES } from './site/redirects.ts';
import { serverErrorEpisode } from './site/server-error-episode.ts';

/** Causes come before their symptoms: a rule keeps quiet about what an earlier one has explained. */
export const RULES: Rule[] = [
  // These are quick and urgent, and stand alone, so a large log shows them while the rest run.
  exposedSecret,
  passwordGuessing,

  serverErrorEpisode,
  robotsTxtFailing,
  assetsRefused,
  assetsDisallowed,
  crawlerBlocked,
  sitemapFailing,
  sitemapUnfetched,
  cloakedDirectory,
  crawlTrap,
  crawlerOnlyDirectory,
  deadLandingPage,
  ...REDIRECT_RULES,
  errorPattern,
  crawlErrors,
  lostVisits,
  aiDeadEnds,
  brokenLinks,
  failingUrl,
  wastedCrawl,
  crawlChange,
  visitsFall,
  pagesEmptied,
  unrewardedCrawl,
  slowCrawl,
  slowdown,
  oversizedFiles,
  slowDiscovery,
  duplicateUrls,
  sitemapUncrawled,
  orphanPages,
  indexableUncrawled,
  crawledNotIndexable,
  catchAll,
  ownJobsFailing,
  heavyFile,
  heavyBot,
  fakeCrawlers,
  robotsTxtIgnored,
  abusiveRate,
  scraper,
  hostedBrowsers,
  largeUnknownBot,
  probes,
  hiddenClients,
  shortenedAddresses,
  shortLog,
  unreliableLog,
  unfinishedChecks,
];
