import { Download, FileImage, FileSpreadsheet, Shapes } from 'lucide-react';
import type { ReactElement, RefObject } from 'react';
import { useStore } from 'zustand';
import { exportState } from '../../app/export/export-state.ts';
import { exportCsv } from '../../app/export/exports.ts';
import type { Column } from '../../reports/report.ts';
import type { Table } from '../../store/read/tables/table.ts';
import type { ChartHandle } from '../chart/ChartView.tsx';
import { countOf } from '../kit/format.ts';
import { Menu, type MenuItem } from '../kit/Menu.tsx';
import { exportChart } from './chart-file.ts';

interface ExportMenuProps {
  /** Names the file. */
  name: string;
  table: Table;
  columns?: Column[];
  /** For a table that has a faster way than `exportCsv`. */
  saveCsv?: typeof exportCsv;
  chart?: RefObject<ChartHandle | null>;
}

/** Saves one table, or its chart. */
export function ExportMenu({
  name,
  table,
  columns,
  saveCsv = exportCsv,
  chart,
}: ExportMenuProps): ReactElement {
  const isMasking = useStore(exportState, (state) => state.isMasking);
  const masked = isMasking ? ', masked' : '';
  const items: MenuItem[] = [
    {
      label: 'Table as CSV',
      hint: `${countOf(table.rowCount, 'row')}, for Excel or Sheets${masked}`,
      icon: FileSpreadsheet,
      onSelect: () => saveCsv(name, table, columns),
    },
  ];
  if (chart) {
    const drawn = (): SVGSVGElement | null => chart.current?.drawForExport() ?? null;
    items.push(
      {
        label: 'Chart as PNG',
        hint: `For slides and email${masked}`,
        icon: FileImage,
        onSelect: () => exportChart(name, drawn(), 'png'),
      },
      {
        label: 'Chart as SVG',
        hint: `Sharp at any size${masked}`,
        icon: Shapes,
        onSelect: () => exportChart(name, drawn(), 'svg'),
      },
    );
  }
  return <Menu label="Export" icon={Download} items={items} />;
}
