import { largestBy, median, sumOf } from '../../../platform/collections.ts';
import { count } from '../../../store/read/requests/requests.ts';
import { hourTerms } from '../../filter/cell-terms.ts';
import { countOf, NO_NOISE, SERVER_ERRORS, scopeOf } from '../../parts/scopes.ts';
import { clockText, counted, figure, percent, prose } from '../../parts/words.ts';
import { clientCounts, SEVERAL_CLIENTS } from '../clients.ts';
import type { Evidence } from '../evidence.ts';
import type { Rule } from '../rule.ts';

const FEWEST_PER_HOUR = 10;
const SHARE_OF_HOUR = 0.05;
/** Errors that never stop are one broken page or template, which other rules name. */
const TIMES_USUAL = 3;
const GRAVE_ERRORS = 50;
const HOUR_MS = 3_600_000;
const FAILURES = [...SERVER_ERRORS, ...NO_NOISE];

interface Hour {
  hour: string;
  requests: number;
  errors: number;
}

export const serverErrorEpisode: Rule = {
  id: 'server-error-episode',
  looksFor: 'Outages',
  needs: ['urls', 'statuses'],
  skewedBy: ['status', 'ip'],
  isCertain: true,
  async find(evidence) {
    const hours = await evidence.rows<Hour>(
      (requests) =>
        `${requests.group({
          ...scopeOf(NO_NOISE),
          by: ['hour'],
          measures: { requests: count(), errors: countOf(SERVER_ERRORS) },
        })} ORDER BY hour`,
    );
    const episodes = await metBySeveral(evidence, episodesIn(hours));
    const errorsIn = (some: Hour[]): number => sumOf(some, ({ errors }) => errors);
    const [worst] = largestBy(episodes, errorsIn);
    const [first, last] = [worst?.[0], worst?.at(-1)];
    if (!worst || !first || !last) return [];

    const period = [...hourTerms(first.hour).slice(0, 1), ...hourTerms(last.hour).slice(1)];
    const rows = await evidence.measure([...FAILURES, ...period]);
    const errors = rows.requests;
    const total = sumOf(worst, ({ requests }) => requests);
    const again =
      episodes.length > 1 ? `It happened ${counted(episodes.length - 1, 'more time')}.` : '';
    return [
      {
        severity: errorsIn(episodes.flat()) >= GRAVE_ERRORS ? 'high' : 'medium',
        title: `The server failed repeatedly from ${clockText(first.hour)}`,
        summary: prose`In ${counted(worst.length, 'hour')} from ${clockText(first.hour)}, ${figure(errors)} requests
          got a server error: ${percent(errors, total)} of all in that time. ${again}`,
        why: 'Visitors saw errors, and search engines slow their crawl while errors last.',
        advice: 'Check the server’s error log, releases and backups for that time.',
        stake: errors / sumOf(hours, ({ requests }) => requests),
        rows,
        report: 'server-errors',
        explains: errorsIn(episodes.flat()) > errorsIn(hours) / 2 ? 'status >= 500' : undefined,
      },
    ];
  },
};

/** One client's errors are no outage. */
async function metBySeveral(evidence: Evidence, episodes: Hour[][]): Promise<Hour[][]> {
  if (episodes.length === 0) return [];
  const shared = await evidence.rows<{ hour: string }>(
    (requests, context) =>
      `FROM (${clientCounts(requests, context, FAILURES, ['hour'])}) WHERE clients >= ${SEVERAL_CLIENTS}`,
  );
  const sharedHours = new Set(shared.map(({ hour }) => hour));
  return episodes.filter((episode) => episode.some(({ hour }) => sharedHours.has(hour)));
}

/** Runs of consecutive hours that fail far more than the usual one. */
function episodesIn(hours: Hour[]): Hour[][] {
  const usual = median(hours.map(({ errors, requests }) => errors / requests));
  const share = Math.max(SHARE_OF_HOUR, Math.min(0.5, TIMES_USUAL * usual));
  const episodes: Hour[][] = [];
  for (const hour of hours) {
    if (hour.errors < Math.max(FEWEST_PER_HOUR, share * hour.requests)) continue;
    const latest = episodes.at(-1);
    const gap = Date.parse(hour.hour) - Date.parse(latest?.at(-1)?.hour ?? '');
    if (latest && gap <= HOUR_MS) latest.push(hour);
    else episodes.push([hour]);
  }
  return episodes;
}
