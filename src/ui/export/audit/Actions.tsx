import type { ReactElement } from 'react';
import { SECTION_TITLES } from '../../../app/export/audit/chapters.ts';
import type { Action } from '../../../app/export/audit/findings.ts';
import {
  FIX_PLACES,
  type FixPlace,
  type FixTexts,
  WHERE_TO_PASTE,
} from '../../../reports/fixes/places.ts';
import { cutInTheMiddle } from '../../kit/format.ts';
import { formatValue } from '../../kit/values.ts';

const LONGEST_EXAMPLE = 200;
/** Most sites run one of these. The others are a click away, and stay off the paper. */
const COMMON_SERVERS: FixPlace[] = ['nginx', 'apache'];

function Fixes({ fix }: { fix: FixTexts }): ReactElement[] {
  const places = Object.keys(fix) as FixPlace[];
  const isOpen = (place: FixPlace): boolean =>
    place === places[0] || (places[0] !== 'robots' && COMMON_SERVERS.includes(place));
  return places.map((place) => (
    <details key={place} open={isOpen(place)}>
      <summary>The fix for {FIX_PLACES[place]}</summary>
      <p className="caption">{WHERE_TO_PASTE[place]}</p>
      <pre>{fix[place]}</pre>
    </details>
  ));
}

function ActionItem({ action }: { action: Action }): ReactElement {
  const { title, severity, summary, why, confidence, examples, advice, fix } = action;
  return (
    <li>
      <div className="together">
        <h3>
          {title}{' '}
          <span className="severity" data-severity={severity}>
            {severity} priority
          </span>
        </h3>
        <p>
          {summary} {why}
        </p>
        {examples.length > 0 && (
          <ul className="examples" aria-label="Examples">
            {[...examples.entries()].map(([position, example]) => (
              <li key={position}>
                {cutInTheMiddle(formatValue('url', example, 'UTC'), LONGEST_EXAMPLE)}
              </li>
            ))}
          </ul>
        )}
        <p>
          <b>What to do.</b> {advice}
        </p>
        <p className="caption">How sure this is: {confidence}</p>
      </div>
      <Fixes fix={fix} />
    </li>
  );
}

export function Actions({ actions }: { actions: Action[] }): ReactElement | null {
  if (actions.length === 0) return null;
  return (
    <section id="findings">
      <h2>{SECTION_TITLES.findings}</h2>
      <ol className="findings">
        {[...actions.entries()].map(([rank, action]) => (
          <ActionItem key={rank} action={action} />
        ))}
      </ol>
    </section>
  );
}
