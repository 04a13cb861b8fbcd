import { missingChildren } from '../../site/sitemap/checks.ts';
import type { Settings } from '../../store/analysis-info.ts';
import { SITEMAP_OVERLAPS, warningOfOverlaps } from '../../store/sitemap-overlap.ts';
import type { AnalysisReader } from '../analysis-reader.ts';

/** The sitemaps that an attached index lists, and that are not attached. */
export function missingSitemaps({ sitemaps }: Settings): string[] {
  return missingChildren(sitemaps.map(({ fileName, children }) => ({ name: fileName, children })));
}

/** A warning if the log names no host and some sitemap seems to be another site's. */
export async function doubtAboutSitemaps(
  reader: AnalysisReader,
  signal?: AbortSignal,
): Promise<string | null> {
  const options = { signal, background: true };
  return warningOfOverlaps(await reader.selectRows(() => SITEMAP_OVERLAPS, [], options));
}
