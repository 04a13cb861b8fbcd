import type { ReactElement } from 'react';
import type { Basis } from '../../../app/export/audit/basis.ts';
import type { Statement } from '../../../app/export/snapshot.ts';

function Statements({ statements }: { statements: Statement[] }): ReactElement {
  return (
    <dl className="statements">
      {statements.map(([label, text]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

export function BasisView({ basis }: { basis: Basis }): ReactElement {
  const { statements, flaws, unchecked } = basis;
  return (
    <section id="basis" className="together">
      <h2>What this audit rests on</h2>
      <Statements statements={statements} />
      {flaws.length > 0 && (
        <>
          <h3>Limits of these logs</h3>
          <ul>
            {[...flaws.entries()].map(([position, flaw]) => (
              <li key={position}>{flaw}</li>
            ))}
          </ul>
        </>
      )}
      {unchecked.length > 0 && (
        <>
          <h3>What was not checked, and why</h3>
          <Statements statements={unchecked} />
        </>
      )}
      <p className="caption">
        A log shows what was asked for and what was answered. A crawl is not indexing, and a fetch
        is not a citation. Requests that a cache answered before they reached this log are not
        counted. Made with Crawltrail.
      </p>
    </section>
  );
}
