import type { ReactElement, ReactNode } from 'react';
import { Banner } from '../../kit/Banner.tsx';
import { PagedRows } from '../PagedRows.tsx';

interface WarningListProps {
  title: string;
  items: string[];
  /** How to show one, if not as it is. */
  show?(item: string): ReactNode;
  children?: ReactNode;
}

/** Every item, however many. Nothing if there are none. */
export function WarningList({ title, items, show, children }: WarningListProps): ReactNode {
  if (items.length === 0) return null;
  const list = (page: string[]): ReactElement => (
    <ul>
      {page.map((item) => (
        <li key={item}>{show?.(item) ?? item}</li>
      ))}
    </ul>
  );
  return (
    <Banner tone="warning" title={title}>
      {children}
      <PagedRows rows={[...new Set(items)]} noun="item">
        {list}
      </PagedRows>
    </Banner>
  );
}
