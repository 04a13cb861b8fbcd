import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './Button.tsx';
import './Banner.css';

const ICONS = { quiet: Info, info: Info, warning: TriangleAlert, error: CircleAlert };

interface BannerProps {
  tone?: keyof typeof ICONS;
  title?: string;
  action?: ReactNode;
  onDismiss?(): void;
  children: ReactNode;
}

export function Banner({
  tone = 'info',
  title,
  action,
  onDismiss,
  children,
}: BannerProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className="banner" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div className="banner-text">
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {action}
      {onDismiss && <Button variant="quiet" icon={X} aria-label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
