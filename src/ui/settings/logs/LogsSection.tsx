import type { ReactElement } from 'react';
import { FilesCard } from './FilesCard.tsx';
import { ProxiesCard } from './ProxiesCard.tsx';
import { RememberedCard } from './RememberedCard.tsx';
import { TimeZoneCard } from './TimeZoneCard.tsx';
import './logs.css';

export default function LogsSection(): ReactElement {
  return (
    <>
      <TimeZoneCard />
      <FilesCard />
      <ProxiesCard />
      <RememberedCard />
    </>
  );
}
