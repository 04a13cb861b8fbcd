import type { Filter } from '../../filter/filter.ts';
import { NO_NOISE } from '../../parts/scopes.ts';
import { figure, listed } from '../../parts/words.ts';
import { clientCounts, SEVERAL_CLIENTS } from '../clients.ts';
import type { Evidence } from '../evidence.ts';
import type { Finding } from '../rule.ts';

/** Fewer requests by search engines, visitors and the site's own links are strays. */
const TELLING_REQUESTS = 10;
const GRAVE_SHARE = 0.1;
/** What a script or a template leaves in a link when a value is missing. */
const UNFILLED_VALUE = /\/(undefined|null|NaN)(\/|$)|object(%20| )Object|\{\{|%7B%7B/;

type Weight = Pick<Finding, 'severity' | 'stake' | 'why' | 'advice'> & { whoMetIt: string };

/** A failure matters by who meets it, and what to do depends on how they came. */
export async function weighFailure(
  evidence: Evidence,
  cause: Filter,
  status: number,
  path: string,
): Promise<Weight> {
  const crawl = await evidence.tally('crawl', cause);
  const visits = await evidence.tally('visits', cause);
  const linked = (await evidence.linkedFailures(cause)).requests;
  const met = [
    crawl.requests > 0 && `${figure(crawl.requests)} by search engines`,
    visits.requests > 0 && `${figure(visits.requests)} by visitors from search`,
    linked > 0 && `${figure(linked)} from your own pages`,
  ].filter((part) => part !== false);
  const whoMetIt =
    met.length > 0
      ? `They include ${listed(met)}.`
      : 'None came from a search engine or from your own pages.';
  const shares = [crawl, visits].filter(({ requests }) => requests >= TELLING_REQUESTS);
  const stake = Math.max(0, ...shares.map(({ share }) => share));
  const matters = crawl.requests + visits.requests + linked >= TELLING_REQUESTS;

  if (status >= 500 && !matters && !(await metBySeveral(evidence, cause))) {
    return {
      severity: 'low',
      whoMetIt,
      why: 'Only one or two clients met it. A scanner’s odd requests do that, and so does a service of yours that is failing.',
      advice: 'See who asked. If you know them, look it up in the server’s error log.',
    };
  }
  if (status >= 500) {
    return {
      severity: matters ? 'high' : 'medium',
      stake,
      whoMetIt,
      why: 'A server error is a fault in the site, and search engines drop pages that keep giving one.',
      advice: 'Look it up in the server’s error log: one fix may end them all.',
    };
  }
  if (!matters) {
    return {
      severity: 'low',
      whoMetIt,
      why: 'It does no harm in search, but some link or script elsewhere still expects this.',
      advice: 'If it moved, redirect it. If it never existed, nothing needs doing.',
    };
  }
  return {
    severity: stake >= GRAVE_SHARE ? 'high' : 'medium',
    stake,
    whoMetIt,
    why: 'People and crawlers reach a dead end, and the value of any links to it is lost.',
    advice: adviceOnMissing(path, linked > crawl.requests + visits.requests),
  };
}

async function metBySeveral(evidence: Evidence, cause: Filter): Promise<boolean> {
  const { clients } = await evidence.row<{ clients: number }>((requests, context) =>
    clientCounts(requests, context, [...cause, ...NO_NOISE], []),
  );
  return clients >= SEVERAL_CLIENTS;
}

function adviceOnMissing(path: string, isMostlyLinked: boolean): string {
  if (UNFILLED_VALUE.test(path)) {
    return 'A script or template probably builds this link with a value missing. Mend that: there is nothing to redirect.';
  }
  return isMostlyLinked
    ? 'Your own pages ask for this: mend the template or script that does, or put back what is missing.'
    : 'If it moved, redirect it with a 301. If it is gone for good, take it out of your links and sitemaps.';
}
