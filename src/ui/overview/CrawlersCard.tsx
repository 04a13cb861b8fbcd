import type { ReactElement } from 'react';
import { byBot } from '../../reports/explore/breakdowns.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import { AI_CRAWL, REAL_CRAWL } from '../../reports/parts/scopes.ts';
import { Card } from '../kit/Card.tsx';
import { Loaded } from '../kit/Loaded.tsx';
import { VerifyButton } from '../settings/verification/VerifyButton.tsx';
import { BreakdownList } from '../summary/BreakdownCard.tsx';
import { useBreakdown } from '../summary/use-queries.ts';
import './CrawlersCard.css';

const SHOWN = 4;
const LIST_HEIGHT = SHOWN * 30;

const KINDS = [
  { terms: REAL_CRAWL, breakdown: byBot('Search engines', REAL_CRAWL), one: 'search engine' },
  { terms: AI_CRAWL, breakdown: byBot('AI crawlers', AI_CRAWL), one: 'AI crawler' },
];

interface CrawlersProps {
  filter: Filter;
  waiting: boolean;
}

function Crawlers({
  kind: { terms, breakdown, one },
  filter,
  waiting,
}: CrawlersProps & { kind: (typeof KINDS)[number] }): ReactElement {
  const outcome = useBreakdown(breakdown, waiting ? null : filter);
  const all = Number(outcome.value?.[0]?.value_count ?? 0);
  return (
    <div>
      <h3>
        {breakdown.title} {all > SHOWN && <span className="muted">the busiest of {all}</span>}
      </h3>
      <Loaded outcome={outcome} height={LIST_HEIGHT}>
        {(rows) =>
          rows.length > 0 ? (
            <BreakdownList
              column={breakdown.column}
              rows={rows.slice(0, SHOWN)}
              filter={[...filter, ...terms]}
            />
          ) : (
            <p className="muted">No {one} gave its name in these requests.</p>
          )
        }
      </Loaded>
    </div>
  );
}

/** The bots that an audit is about, without those proved fake. */
export function CrawlersCard(props: CrawlersProps): ReactElement {
  return (
    <Card
      title="Who crawls the site"
      actions={
        <>
          <span className="muted">Without proven fakes</span>
          <VerifyButton />
        </>
      }
    >
      <div className="crawlers">
        {KINDS.map((kind) => (
          <Crawlers key={kind.one} kind={kind} {...props} />
        ))}
      </div>
    </Card>
  );
}
