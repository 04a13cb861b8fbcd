import { on } from '../../store/read/requests/expression.ts';
import { measureOf } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { is } from '../filter/filter.ts';
import { ascending } from '../parts/columns.ts';
import { PAGES, REAL_CRAWL, scopeOf } from '../parts/scopes.ts';
import type { Report } from '../report.ts';
import { DAY, pageCount, SEGMENT } from './page-columns.ts';

export const newPages: Report = {
  id: 'new-pages',
  title: 'Newly crawled',
  group: 'Pages',
  purpose:
    'Working pages by the day on which a search engine first asked for them within this log. At first, every page is new.',
  advice:
    'After the first days this should fall to what you publish. If it stays high, look for a crawl trap.',
  whenEmpty: 'No search engine fetched a page.',
  needs: ['agents', 'urls', 'statuses'],
  sql: (requests) => sql`
    SELECT first_day AS day, segment_of(url) AS segment, count(*) AS pages
    FROM (
      ${requests.group({
        ...scopeOf([...REAL_CRAWL, ...PAGES, is('status', '200,304')]),
        by: ['url'],
        measures: { first_day: measureOf(on('local_time', 'min(local_time)::DATE')) },
      })}
    )
    GROUP BY ALL`,
  columns: [DAY, SEGMENT, pageCount('pages', 'New pages')],
  keys: ['day', 'segment'],
  sort: ascending('day'),
  chart: { kind: 'time', time: 'day', values: ['pages'], series: 'segment' },
  comparable: false,
  requestsBehind: () => [],
};
