import { Inbox, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import './EmptyState.css';

interface EmptyStateProps {
  title: string;
  icon?: LucideIcon;
  /** What to do next. */
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({
  title,
  icon: Icon = Inbox,
  action,
  children,
}: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <Icon />
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}
