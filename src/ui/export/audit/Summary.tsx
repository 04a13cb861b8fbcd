import type { ReactElement } from 'react';
import type { Audit, AuditSection } from '../../../app/export/audit.ts';
import { SAMPLE_NOTICE } from '../../../app/export/snapshot.ts';
import { zoneName } from '../../../app/export/times.ts';
import { countOf, formatPeriod } from '../../kit/format.ts';
import { formatValue, rawText } from '../../kit/values.ts';

const TILES = [
  { name: 'requests', label: 'Requests', type: 'count' },
  { name: 'bot_requests', label: 'From bots', type: 'count' },
  { name: 'errors', label: 'Errors (4xx and 5xx)', type: 'count' },
  { name: 'bytes', label: 'Data sent', type: 'bytes' },
] as const;

/** The first page: whose site it is, the totals, and what to fix. */
export function Summary({ audit }: { audit: Audit }): ReactElement {
  const { totals, timeZone, warnings } = audit;
  const { first_hour: first, last_hour: last } = totals;
  return (
    <>
      <header>
        <p className="kicker">Crawl audit</p>
        <h1>{audit.name}</h1>
        <p className="muted">
          {first && last ? formatPeriod(String(first), String(last)) : 'No requests'} · times in{' '}
          {zoneName(timeZone)}
        </p>
      </header>
      {audit.isSample && <p className="note">{SAMPLE_NOTICE}</p>}
      {audit.filter && <p className="note">Only these requests count. {audit.filter}</p>}
      {warnings.rowCount > 0 && (
        <p className="note">
          The logs have {countOf(warnings.rowCount, 'flaw')} that may bend these figures. See{' '}
          <a href="#basis">what this audit rests on</a>.
        </p>
      )}
      <dl className="tiles">
        {TILES.map(({ name, label, type }) => (
          <div key={name}>
            <dt>{label}</dt>
            <dd>{formatValue(type, totals[name], timeZone)}</dd>
          </div>
        ))}
      </dl>
      <section id="findings">
        <h2>What to fix first</h2>
        <Findings findings={audit.findings} />
      </section>
    </>
  );
}

function Findings({ findings }: { findings: AuditSection }): ReactElement {
  const { problem, report, rows } = findings;
  if (rows.length === 0) return <p className="note">{problem ?? report.whenEmpty}</p>;
  return (
    <ol className="findings">
      {[...rows.entries()].map(([rank, { severity, title, summary, advice }]) => (
        <li key={rank}>
          <h3>
            {rawText(title)}{' '}
            <span className="severity" data-severity={severity}>
              {rawText(severity)}
            </span>
          </h3>
          <p>{rawText(summary)}</p>
          <p className="muted">{rawText(advice)}</p>
        </li>
      ))}
    </ol>
  );
}
