import { combined, local, on } from '../../../store/read/requests/expression.ts';
import type { Requests, Scope } from '../../../store/read/requests/requests.ts';
import { is, isNot } from '../../filter/filter.ts';
import { refuseAddresses } from '../../fixes/by-address.ts';
import { offerOf } from '../../fixes/render.ts';
import { busyAddresses, isBusy } from '../../parts/busy-addresses.ts';
import { HTML, NO_NOISE, scopeOf } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import { whileServed } from '../life/trace.ts';
import type { Rule } from '../rule.ts';

const PAGES_PER_MINUTE = 120;
/**
 * Assets do not count, as a browser rightly loads them by the hundred. An app posts as often. A
 * crawler that has not been proved fake may be the real one, and so may any bot that serves the
 * site. Fakes have a rule of their own.
 */
const SUSPECT_PAGES = [
  ...HTML,
  ...NO_NOISE,
  isNot('method', 'POST'),
  isNot('verification', 'verified,unconfirmed'),
  isNot('category', 'search,ai-search,ai-assistant,ads,social,monitor'),
];

/** Each address, by its key, that passed the limit in some minute among these requests. */
function peaksAmong(requests: Requests, scope: Scope): string {
  const ip = requests.key('ip');
  const minute = combined([requests.second], (second) => `${second} // 60 AS at_minute`);
  return `
    SELECT ${ip.sql}, sum(hits)::BIGINT AS requests, max(hits) AS peak
    FROM (SELECT *, count(*) AS hits FROM (${requests.rows({ ...scope, select: [ip, minute] })}) GROUP BY ALL)
    GROUP BY ALL HAVING peak >= ${PAGES_PER_MINUTE}`;
}

/** Each step is dearer than the last for a request, and sees far fewer. */
function fastAddresses(requests: Requests): string {
  const isFast = on('ip', 'ip IN (SELECT ip FROM fast)');
  const peaks = `
    WITH busy AS (${busyAddresses(requests, PAGES_PER_MINUTE)}),
    fast AS (${requests.named(peaksAmong(requests, scopeOf(HTML, isBusy(requests))), ['ip'])})
    ${peaksAmong(requests, scopeOf(SUSPECT_PAGES, local(isFast)))}`;
  return `FROM (${requests.named(peaks, ['ip'])}) WHERE NOT is_proxy(ip) ORDER BY requests DESC, ip LIMIT 1000`;
}

export const abusiveRate: Rule = {
  id: 'abusive-rate',
  looksFor: 'Addresses that ask for pages very fast',
  needs: ['addresses', 'urls'],
  isCertain: true,
  seeksPeak: true,
  unableBecause: ({ context }) =>
    context.facts.addresses.isAnonymised ? 'the addresses are anonymised' : null,
  async find(evidence) {
    const fast = await evidence.rows<{ ip: string; peak: number }>(fastAddresses);
    const { addresses, ofPeople } = await refuseAddresses(
      evidence.inquiry,
      fast.map(({ ip }) => ip),
      SUSPECT_PAGES,
    );
    const worst = fast.find(({ ip }) => ip === (addresses[0] ?? ofPeople[0]));
    if (!worst) return [];
    const rows = await evidence.measure([is('ip', worst.ip), ...SUSPECT_PAGES]);
    const { fixes } = await refuseAddresses(evidence.inquiry, [worst.ip], SUSPECT_PAGES);
    const others = addresses.length + ofPeople.length - 1;
    const isShared = fixes.length === 0;
    return [
      {
        subject: worst.ip,
        trace: whileServed(rows.filter),
        severity: isShared ? 'low' : 'medium',
        title: `${worst.ip} requests pages very fast`,
        summary: prose`${worst.ip} asked for ${figure(worst.peak)} pages in one minute, and ${figure(rows.requests)} in all.
          ${others > 0 ? `${counted(others, 'other address', 'other addresses')} also passed ${PAGES_PER_MINUTE} a minute.` : ''}`,
        why: 'No person reads so fast. It is a scraper or a tool, and such bursts slow the site for everyone.',
        advice: isShared
          ? 'Browsers also use this address, so do not refuse it. If it slows the site, limit its rate.'
          : 'Look at what it asked for. If it is not a tool of yours or a user of your API, refuse it.',
        doubt: 'One address can stand for a whole office.',
        rows,
        report: 'requested-urls',
        offer: offerOf(fixes, evidence.context),
      },
    ];
  },
};
