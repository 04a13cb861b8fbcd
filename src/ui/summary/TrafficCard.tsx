import { type ReactElement, useMemo } from 'react';
import { hourly } from '../../reports/overview/hourly.ts';
import type { Chart } from '../../reports/report.ts';
import type { Table } from '../../store/read/tables/table.ts';
import { ChartView } from '../chart/ChartView.tsx';
import { CHART_HEIGHT } from '../chart/chart-parts.ts';
import { setPeriod } from '../filter/change-filter.ts';
import { useAnalysis } from '../hooks.ts';
import { Card } from '../kit/Card.tsx';
import { Loaded } from '../kit/Loaded.tsx';
import type { Outcome } from '../kit/use-async.ts';

/** Hours for up to ten days, and then days. */
const MAX_POINTS = 240;

interface TrafficCardProps {
  title: string;
  /** The chart table of the `hourly` report. */
  hours: Outcome<Table>;
  /** Leaves out the bots' line, where it would only cover that of all requests. */
  onlyBots?: boolean;
  onReady(): void;
}

export function TrafficCard({ title, hours, onlyBots, onReady }: TrafficCardProps): ReactElement {
  const { facts } = useAnalysis().info;
  const chart = useMemo((): Chart => {
    const values = onlyBots ? ['requests', 'errors'] : ['requests', 'bot_requests', 'errors'];
    return { kind: 'time', time: 'hour', values, overlaid: true };
  }, [onlyBots]);
  return (
    <Card title={title} actions={<span className="muted">Drag to pick a period</span>}>
      <Loaded outcome={hours} height={CHART_HEIGHT}>
        {(table) => (
          <ChartView
            label={title}
            chart={chart}
            columns={hourly.columns}
            table={table}
            facts={facts}
            maxPoints={MAX_POINTS}
            onPickPeriod={setPeriod}
            onReady={onReady}
          />
        )}
      </Loaded>
    </Card>
  );
}
