import type { ReactElement } from 'react';
import type { Robots } from '../../../site/robots/parse-robots.ts';
import { WarningList } from './WarningList.tsx';

export function RobotsWarnings({ warnings }: Pick<Robots, 'warnings'>): ReactElement {
  const items = warnings.map(({ line, message }) => `Line ${line}: ${message}`);
  return <WarningList title="Some lines may not do what was meant" items={items} />;
}
