import { GitCompareArrows } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Filter } from '../../reports/filter/filter.ts';
import type { Report } from '../../reports/report.ts';
import { useAnalysis } from '../hooks.ts';
import { ButtonLink } from '../kit/Button.tsx';
import { defaultComparisonHref } from './links.ts';

export function CompareButton({
  report,
  filter,
}: {
  report: Report;
  filter: Filter;
}): ReactElement {
  const { info } = useAnalysis();
  return (
    <ButtonLink icon={GitCompareArrows} href={defaultComparisonHref(report, filter, info)}>
      Compare
    </ButtonLink>
  );
}
