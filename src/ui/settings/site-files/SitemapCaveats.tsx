import { type ReactElement, useMemo } from 'react';
import { routeHref } from '../../../app/route.ts';
import { doubtAboutSitemaps, missingSitemaps } from '../../../app/site/sitemaps.ts';
import { useAnalysis } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { ButtonLink } from '../../kit/Button.tsx';
import { countOf } from '../../kit/format.ts';
import { useAnswer } from '../use-knowledge.ts';

/** Above a report that rests on the sitemaps. */
export function SitemapCaveats(): ReactElement {
  const { settings } = useAnalysis().info;
  const missing = useMemo(() => missingSitemaps(settings), [settings]);
  const doubt = useAnswer(doubtAboutSitemaps).value;
  const action = (
    <ButtonLink
      variant="quiet"
      href={routeHref({ page: 'settings', section: 'site-files', filter: [] })}
    >
      Site files
    </ButtonLink>
  );
  return (
    <>
      {missing.length > 0 && (
        <Banner tone="warning" title="These figures are partial" action={action}>
          {`The sitemap index lists ${countOf(missing.length, 'sitemap')} that you have not attached, `}
          {`such as ${missing[0]}. Pages listed only there count as not in the sitemap.`}
        </Banner>
      )}
      {doubt && (
        <Banner tone="warning" action={action}>
          {doubt}
        </Banner>
      )}
    </>
  );
}
