import type { ReactElement } from 'react';
import type { RangeSource } from '../../../../bots/ranges/sources.ts';

/** Where a list is published. It opens in a new tab, since leaving would close the analysis. */
export function SourceLink({ source: { url } }: { source: RangeSource }): ReactElement {
  return (
    <a className="mono" href={url} target="_blank" rel="noreferrer">
      {url.replace('https://', '')}
    </a>
  );
}
