import type { ReactElement } from 'react';
import { findReport } from '../../reports/registry.ts';
import { topicOf } from '../../reports/topics.ts';
import { Tabs } from '../kit/Tabs.tsx';
import { usePlaceHref } from './use-place-href.ts';

interface TopicTabsProps {
  reportId: string;
  onFollow(): void;
}

/** The reports that answer the same question as this one. */
export function TopicTabs({ reportId, onFollow }: TopicTabsProps): ReactElement | null {
  const hrefOf = usePlaceHref();
  const topic = topicOf(reportId);
  if (!topic || topic.reports.length < 2) return null;
  const tabs = topic.reports.map((id) => ({
    title: findReport(id)?.title ?? id,
    href: hrefOf({ page: 'report', id }),
    isCurrent: id === reportId,
  }));
  return <Tabs label={topic.title} tabs={tabs} onFollow={onFollow} />;
}
