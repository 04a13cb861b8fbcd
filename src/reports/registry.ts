import { bandwidthBots } from './bandwidth/bandwidth-bots.ts';
import { bandwidthCategories } from './bandwidth/bandwidth-categories.ts';
import { bandwidthIps } from './bandwidth/bandwidth-ips.ts';
import { bandwidthUrls } from './bandwidth/bandwidth-urls.ts';
import { crawlBudget } from './bandwidth/crawl-budget.ts';
import { aiBots } from './bots/ai-bots.ts';
import { botCategories } from './bots/bot-categories.ts';
import { bots } from './bots/bots.ts';
import { dailyCrawls } from './bots/daily-crawls.ts';
import { mobileDesktop } from './bots/mobile-desktop.ts';
import { verification } from './bots/verification.ts';
import { clientErrors } from './errors/client-errors.ts';
import { notFound } from './errors/not-found.ts';
import { redirects } from './errors/redirects.ts';
import { serverErrors } from './errors/server-errors.ts';
import { soft404 } from './errors/soft-404.ts';
import { anomalies } from './overview/anomalies.ts';
import { hourly } from './overview/hourly.ts';
import type { Report } from './report.ts';
import { robotsViolations } from './seo/robots-violations.ts';
import { uncrawled } from './seo/uncrawled.ts';
import { ipRates } from './traffic/ip-rates.ts';
import { parameterUrls } from './traffic/parameter-urls.ts';
import { referers } from './traffic/referers.ts';
import { topUrls } from './traffic/top-urls.ts';

/** In the sidebar's order. */
export const REPORTS: Report[] = [
  hourly,
  anomalies,
  bots,
  botCategories,
  aiBots,
  dailyCrawls,
  mobileDesktop,
  verification,
  uncrawled,
  robotsViolations,
  notFound,
  serverErrors,
  redirects,
  clientErrors,
  soft404,
  topUrls,
  parameterUrls,
  ipRates,
  referers,
  bandwidthCategories,
  bandwidthUrls,
  bandwidthIps,
  bandwidthBots,
  crawlBudget,
];

export function findReport(id: string): Report | undefined {
  return REPORTS.find((report) => report.id === id);
}
