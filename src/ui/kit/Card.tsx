import type { ReactElement, ReactNode } from 'react';
import './Card.css';

interface CardProps {
  title?: string;
  /** Shown opposite the title. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Card({ title, actions, children }: CardProps): ReactElement {
  return (
    <section className="card">
      {title && (
        <div className="card-head">
          <h2>{title}</h2>
          <div className="cluster">{actions}</div>
        </div>
      )}
      {children}
    </section>
  );
}
