import type { ReactElement, ReactNode } from 'react';
import './PageHeader.css';

interface PageHeaderProps {
  title: string;
  /** A word or two above the title, such as a report's group. */
  kicker?: string;
  actions?: ReactNode;
  /** What the page is for. */
  children?: ReactNode;
}

export function PageHeader({ title, kicker, actions, children }: PageHeaderProps): ReactElement {
  return (
    <div className="page-header">
      <h1>
        {kicker && <span className="page-kicker">{kicker} </span>}
        {title}
      </h1>
      <div className="cluster">{actions}</div>
      {children && <div className="page-purpose">{children}</div>}
    </div>
  );
}
