import type { ReactElement } from 'react';
import type { Basis } from '../../../core/export/audit/basis.ts';

function List({ title, items }: { title: string; items: string[] }): ReactElement | null {
  if (items.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul>
        {[...items.entries()].map(([position, item]) => (
          <li key={position}>{item}</li>
        ))}
      </ul>
    </>
  );
}

export function BasisView({ basis }: { basis: Basis }): ReactElement {
  return (
    <section id="basis" className="together">
      <h2>What this audit rests on</h2>
      <dl className="statements">
        {basis.statements.map(([label, text]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <List title="Limits of these logs" items={basis.flaws} />
      <List title="What was not checked" items={basis.unchecked} />
      <p className="caption">
        A log shows what was asked for and what was answered. A crawl is not indexing, and a fetch
        is not a citation. Requests that a cache answered before they reached this log are not
        counted. Made with Crawltrail.
      </p>
    </section>
  );
}
