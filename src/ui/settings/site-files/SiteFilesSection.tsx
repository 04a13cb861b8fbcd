import type { ReactElement } from 'react';
import { useAnalysis } from '../../hooks.ts';
import { AddFilesCard } from './AddFilesCard.tsx';
import { DraftCard } from './DraftCard.tsx';
import { RobotsCard } from './RobotsCard.tsx';
import { SitemapsCard } from './SitemapsCard.tsx';
import { TablesCard } from './TablesCard.tsx';
import './site-files.css';

export default function SiteFilesSection(): ReactElement {
  const { robots, sitemaps, tables } = useAnalysis().info.settings;
  return (
    <>
      <AddFilesCard />
      {robots && <RobotsCard robots={robots} />}
      {sitemaps.length > 0 && <SitemapsCard />}
      {tables.length > 0 && <TablesCard />}
      <DraftCard />
    </>
  );
}
