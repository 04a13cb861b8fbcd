import type { ReactElement } from 'react';
import type { Audit } from '../../../core/export/audit/audit.ts';
import { SAMPLE_NOTICE } from '../../../core/export/snapshot.ts';
import { sumOf } from '../../../platform/collections.ts';
import type { Crawler } from '../../../reports/lookups/crawl-figures.ts';
import { formatCount, formatPeriod } from '../../kit/format.ts';

function tilesOf({ totals, crawl }: Audit): [label: string, figure: number][] {
  const total = (crawlers: Crawler[], part: 'requests' | 'errors'): number =>
    sumOf(crawlers, (crawler) => crawler[part]);
  const tiles: [string, number][] = [
    ['All requests', Number(totals.requests)],
    ['By search engines', total(crawl.search, 'requests')],
    ['Errors they met', total(crawl.search, 'errors')],
    ['By AI crawlers', total(crawl.ai, 'requests')],
  ];
  // A zero may stand for what the logs do not record. The summary tells the two apart.
  return tiles.filter(([, figure]) => figure > 0);
}

/** Whose site it is, who wrote this, and what it comes to. */
export function Opening({ audit }: { audit: Audit }): ReactElement {
  const { first_hour: first, last_hour: last } = audit.totals;
  const byline = [
    first && last && `Server logs of ${formatPeriod(String(first), String(last))}`,
    audit.author && `Prepared by ${audit.author}`,
  ];
  return (
    <>
      <header>
        <div>
          <h1>{audit.title}</h1>
          <p className="muted">{byline.filter(Boolean).join(' · ')}</p>
        </div>
        {audit.logo && <img src={audit.logo} alt="" />}
      </header>
      {audit.note && <p className="author-note">{audit.note}</p>}
      {audit.isSample && <p className="note">{SAMPLE_NOTICE}</p>}
      {audit.filter && <p className="note">Only these requests count. {audit.filter}</p>}
      <section id="summary">
        <h2>Summary</h2>
        {audit.summary.map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        <dl className="tiles">
          {tilesOf(audit).map(([label, figure]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{formatCount(figure)}</dd>
            </div>
          ))}
        </dl>
      </section>
    </>
  );
}
