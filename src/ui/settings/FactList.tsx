import { Fragment, type ReactElement, type ReactNode } from 'react';
import './FactList.css';

/** Terms beside their values. One with no value is left out. */
export function FactList({ facts }: { facts: Record<string, ReactNode> }): ReactElement {
  const known = Object.entries(facts).filter(([, value]) => value);
  return (
    <dl className="fact-list">
      {known.map(([term, value]) => (
        <Fragment key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
