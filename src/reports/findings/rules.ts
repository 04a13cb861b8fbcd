import { abusiveRate } from './abusive-rate.ts';
import { aiDeadEnds } from './ai-dead-ends.ts';
import { crawlTrap } from './crawl-trap.ts';
import { crawlerBlocked } from './crawler-blocked.ts';
import { errorPattern } from './error-pattern.ts';
import { fakeCrawlers } from './fake-crawlers.ts';
import { largeUnknownBot } from './large-unknown-bot.ts';
import { robotsTxtFailing } from './robots-txt-failing.ts';
import { robotsTxtIgnored } from './robots-txt-ignored.ts';
import type { Rule } from './rule.ts';
import { serverErrorEpisode } from './server-error-episode.ts';
import { sitemapUncrawled } from './sitemap-uncrawled.ts';
import { unreliableLog } from './unreliable-log.ts';
import { wastedCrawl } from './wasted-crawl.ts';

export const RULES: Rule[] = [
  errorPattern,
  crawlTrap,
  wastedCrawl,
  serverErrorEpisode,
  robotsTxtFailing,
  fakeCrawlers,
  crawlerBlocked,
  robotsTxtIgnored,
  sitemapUncrawled,
  aiDeadEnds,
  abusiveRate,
  largeUnknownBot,
  unreliableLog,
];
