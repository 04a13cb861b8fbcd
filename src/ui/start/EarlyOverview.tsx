import { memo, type ReactElement } from 'react';
import type { EarlyFigures } from '../../ingest/import-types.ts';
import { sumOf } from '../../platform/collections.ts';
import { colorOf, measureColor } from '../kit/colors.ts';
import { formatBytes, formatCount, formatPeriod, formatShare } from '../kit/format.ts';
import { type Bar, barsOf } from './early-bars.ts';
import './EarlyOverview.css';

/** So that a short log's few bars stay bars. */
const FEWEST_PLACES = 24;
const ALL_COLOR = measureColor('all requests', 0);
const BOT_COLOR = measureColor('bot requests', 0);

/** Plain SVG, since the chart library need not have loaded yet. */
function Bars({ bars }: { bars: Bar[] }): ReactElement {
  const tallest = Math.max(...bars.map(({ requests }) => requests));
  const places = Math.max(bars.length, FEWEST_PLACES);
  const outline = (measure: 'requests' | 'botRequests'): string =>
    bars.map((bar, place) => `M${place} 1v${-bar[measure] / tallest}h0.8V1z`).join('');
  const period = formatPeriod(1000 * (bars[0]?.start ?? 0), 1000 * (bars.at(-1)?.start ?? 0));
  return (
    <figure>
      <svg
        viewBox={`0 0 ${places} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label="Requests over time"
      >
        <path d={outline('requests')} fill={ALL_COLOR} />
        <path d={outline('botRequests')} fill={BOT_COLOR} />
      </svg>
      <figcaption>
        {period}, UTC <i style={{ background: ALL_COLOR }} /> All{' '}
        <i style={{ background: BOT_COLOR }} /> Bots
      </figcaption>
    </figure>
  );
}

/** What the logs hold so far, while they are being read. */
export const EarlyOverview = memo(function EarlyOverview({
  figures: { hours, bots, bytes, errors },
}: {
  figures: EarlyFigures;
}): ReactElement | null {
  const requests = sumOf(hours, (hour) => hour.requests);
  if (requests === 0) return null;
  const botRequests = sumOf(hours, (hour) => hour.botRequests);
  // A zero may mean that the log lacks the field, which only the finished analysis can tell.
  const totals = [
    ['Requests', formatCount(requests)],
    ['Bot share', botRequests > 0 && formatShare(botRequests / requests)],
    ['Errors', errors > 0 && formatCount(errors)],
    ['Data sent', bytes > 0 && formatBytes(bytes)],
  ] as const;
  return (
    <section className="early-overview" data-testid="early-overview">
      <h2>
        So far <span className="muted">Partial figures, which change as the logs are read</span>
      </h2>
      <dl>
        {totals.map(([label, figure]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{figure || '–'}</dd>
          </div>
        ))}
      </dl>
      <Bars bars={barsOf(hours)} />
      <ol aria-label="Top bots so far">
        {bots.map(({ name, category, requests: count }) => (
          <li key={name}>
            <i style={{ background: colorOf('category', category) ?? undefined }} />
            <span>{name}</span>
            {formatCount(count)}
          </li>
        ))}
      </ol>
    </section>
  );
});
