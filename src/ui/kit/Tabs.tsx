import type { ReactElement } from 'react';
import './Tabs.css';

interface Tab {
  title: string;
  href: string;
  isCurrent: boolean;
}

interface TabsProps {
  label: string;
  tabs: Tab[];
  /** Called when a link is followed, so that the focus can go to its content. */
  onFollow?(): void;
}

/** On a phone the tabs are one row that scrolls. */
function bringIntoRow(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ block: 'nearest', inline: 'center' });
}

/** Links to pages that belong together. */
export function Tabs({ label, tabs, onFollow }: TabsProps): ReactElement {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(({ title, href, isCurrent }) => (
        <a
          key={title}
          ref={isCurrent ? bringIntoRow : undefined}
          href={href}
          onClick={onFollow}
          aria-current={isCurrent ? 'page' : undefined}
        >
          {title}
        </a>
      ))}
    </nav>
  );
}
