import { CodeXml, Pencil } from 'lucide-react';
import { type ComponentType, lazy, type ReactElement, Suspense, useRef } from 'react';
import { pinChart } from '../../app/export/audit-draft.ts';
import { navigate, routeHref } from '../../app/shell/route.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import { missingNeed } from '../../reports/needs.ts';
import type { AnyReport } from '../../reports/report.ts';
import { readableSql } from '../../reports/report-sql.ts';
import type { ChartHandle } from '../chart/ChartView.tsx';
import { CompareButton } from '../compare/CompareButton.tsx';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { NoRows } from '../filter/NoRows.tsx';
import { FindingList } from '../findings/FindingList.tsx';
import { FindingsBody } from '../findings/FindingsBody.tsx';
import { BlockButton } from '../fixes/BlockButton.tsx';
import { HiddenClientsBanner } from '../fixes/HiddenClientsBanner.tsx';
import { UnreadFilesBanner } from '../format/UnreadFilesBanner.tsx';
import { useAnalysis, useFlag } from '../hooks.ts';
import { Button, ButtonLink } from '../kit/Button.tsx';
import { Loaded } from '../kit/Loaded.tsx';
import { FewMatchesBanner, RobotsHostQuestion } from '../settings/site-files/SiteFileDoubts.tsx';
import { SitemapCaveats } from '../settings/site-files/SitemapCaveats.tsx';
import { VerifyPrompt } from '../settings/verification/VerifyPrompt.tsx';
import { useReportTable } from '../summary/use-queries.ts';
import { showProblem } from '../TaskMessages.tsx';
import { Caveats } from './Caveats.tsx';
import { NeedNotice } from './NeedNotice.tsx';
import { ReportBody, type ReportBodyProps } from './ReportBody.tsx';
import { ReportChart } from './ReportChart.tsx';
import { ReportHeader } from './ReportHeader.tsx';
import { SectionTrail } from './SectionTrail.tsx';
import { SoftNotFoundSize } from './SoftNotFoundSize.tsx';
import './ReportPage.css';

/** By report id: the few that have a control of their own, or are no table. */
const CONTROLS: Record<string, ComponentType<{ filter: Filter }>> = {
  sections: SectionTrail,
  migration: lazy(() => import('../migration/MigrationSummary.tsx')),
  'robots-violations': RobotsHostQuestion,
  'soft-404': SoftNotFoundSize,
  uncrawled: SitemapCaveats,
  orphans: SitemapCaveats,
  freshness: SitemapCaveats,
  'log-health': UnreadFilesBanner,
  'real-or-fake': VerifyPrompt,
  verification: VerifyPrompt,
  bots: VerifyPrompt,
  'blocked-bots': VerifyPrompt,
};
const FOOTERS: typeof CONTROLS = {
  'unknown-bots': lazy(() => import('../settings/rules/ClusterActions.tsx')),
  findings: lazy(() => import('../findings/FindingsFooter.tsx')),
  'log-health': lazy(() => import('../format/UnusedPartsCard.tsx')),
};
const BODIES: Record<string, ComponentType<ReportBodyProps>> = {
  findings: FindingsBody,
  fixed: FindingsBody,
};

export function ReportPage({
  report,
  filter,
}: {
  report: AnyReport;
  filter: Filter;
}): ReactElement {
  const { info } = useAnalysis();
  const missing = missingNeed(report, info);
  const outcome = useReportTable(report, missing ? null : filter);
  const [rowsShown, onRowsShown] = useFlag();
  const drawn = useRef<ChartHandle>(null);

  const table = outcome.value;
  const isEmpty = table?.rowCount === 0;
  const ready = rowsShown || missing !== null || isEmpty;
  const Control = CONTROLS[report.id];
  const Body = BODIES[report.id] ?? ReportBody;
  const Footer = FOOTERS[report.id];
  const showsAddresses = report.needs.includes('addresses') || report.id === 'bots';
  const chart = table && !isEmpty ? report.chart : null;
  // A table has them in its toolbar.
  const hasActionsInHeader = isEmpty || Body !== ReportBody || outcome.error !== undefined;

  const actions = !missing && (
    <>
      {'sql' in report && report.comparable && <CompareButton report={report} filter={filter} />}
      {(report.group === 'AI' || report.id === 'ai-bots') && <BlockButton />}
      {report.keys.includes('segment') && (
        <ButtonLink
          icon={Pencil}
          href={routeHref({ page: 'settings', section: 'segments', filter })}
        >
          Edit segments
        </ButtonLink>
      )}
      {'sql' in report && (
        <Button
          icon={CodeXml}
          onClick={() =>
            navigate({ page: 'sql', sql: readableSql(report, { ...info, filter }), filter })
          }
        >
          Show the SQL
        </Button>
      )}
      {table && (
        <ExportMenu
          name={report.id}
          table={table}
          columns={report.columns}
          chart={chart ? drawn : undefined}
          heading={{ title: report.title }}
          onPin={() => pinChart(report, filter).catch(showProblem)}
        />
      )}
    </>
  );

  return (
    <div
      className="stack report"
      data-testid={ready ? 'report-ready' : undefined}
      data-report={report.id}
    >
      <div className="report-lead">
        <ReportHeader report={report} actions={hasActionsInHeader && actions} />
        {table && chart && (
          <ReportChart
            ref={drawn}
            report={report}
            chart={chart}
            rowCount={table.rowCount}
            filter={rowsShown ? filter : null}
          />
        )}
      </div>
      {missing && <NeedNotice missing={missing} />}
      {!missing && <Caveats report={report} filter={filter} />}
      {!missing && report.group === 'Pages' && <FewMatchesBanner />}
      {!missing && showsAddresses && <HiddenClientsBanner />}
      <Suspense>{!missing && Control && <Control filter={filter} />}</Suspense>
      {!missing && (
        <Loaded
          outcome={outcome}
          height={320}
          soFar={(rows) => <FindingList rows={rows} filter={filter} compact />}
        >
          {(rows) =>
            rows.rowCount === 0 ? (
              <NoRows filter={filter}>{report.whenEmpty}</NoRows>
            ) : (
              <Body
                report={report}
                filter={filter}
                table={rows}
                actions={actions}
                onReady={onRowsShown}
              />
            )
          }
        </Loaded>
      )}
      <Suspense>{table && Footer && <Footer filter={filter} />}</Suspense>
    </div>
  );
}
