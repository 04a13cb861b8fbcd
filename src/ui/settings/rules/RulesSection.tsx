import type { ReactElement } from 'react';

export default function RulesSection(): ReactElement {
  return <div className="stack" />;
}
