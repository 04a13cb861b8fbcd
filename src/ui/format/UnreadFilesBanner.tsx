import type { ReactElement } from 'react';
import { canReadAgain, needsFormat } from '../../app/formats/sources.ts';
import type { SourceSummary } from '../../ingest/import-types.ts';
import { useAnalysis } from '../hooks.ts';
import { Banner } from '../kit/Banner.tsx';
import { Button } from '../kit/Button.tsx';
import { countOf } from '../kit/format.ts';
import { alreadyShown, showProblem } from '../TaskMessages.tsx';

export async function describeFormatOf(source: SourceSummary): Promise<void> {
  const module = await import('../../app/formats/read-again.ts').catch(showProblem);
  await module?.askAboutSource(source).catch(alreadyShown);
}

/** Leads to the format dialog, for as long as the files can be read again. */
export function UnreadFilesBanner(): ReactElement | null {
  const analysis = useAnalysis();
  const [first, ...others] = analysis.info.sources.filter(
    (source) => needsFormat(source) && canReadAgain(analysis, source),
  );
  if (!first) return null;
  const which = others.length > 0 ? ` and ${countOf(others.length, 'other file')}` : '';
  return (
    <Banner
      tone="warning"
      action={<Button onClick={() => describeFormatOf(first)}>Describe the format</Button>}
    >
      {`Little or none of ${first.name}${which} could be read, so the figures may be too low.`}
    </Banner>
  );
}
