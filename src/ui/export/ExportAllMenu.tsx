import { Braces, Database, Download, FileArchive, FileText, ShieldBan } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { exportState, setMasking } from '../../app/export/export-state.ts';
import {
  exportAllReports,
  exportJsonLines,
  exportParquet,
  exportSpoofedAddresses,
} from '../../app/export/exports.ts';
import { Checkbox } from '../kit/fields.tsx';
import { Popover } from '../kit/Popover.tsx';
import { exportAudit } from './audit/export-audit.ts';
import { ExportStatus } from './ExportStatus.tsx';
import '../kit/Menu.css';
import './ExportAllMenu.css';

const CHOICES = [
  {
    label: 'Audit for a client',
    hint: 'Findings, charts and top rows in one HTML file that prints well',
    icon: FileText,
    start: exportAudit,
  },
  {
    label: 'All reports',
    hint: 'A zip with a CSV for each',
    icon: FileArchive,
    start: exportAllReports,
  },
  {
    label: 'Requests as Parquet',
    hint: 'For DuckDB, Spark or BigQuery',
    icon: Database,
    start: exportParquet,
  },
  {
    label: 'Requests as JSON Lines',
    hint: 'With Elastic Common Schema names',
    icon: Braces,
    start: exportJsonLines,
  },
  {
    label: 'Spoofed addresses',
    hint: 'A plain list for a firewall',
    icon: ShieldBan,
    start: exportSpoofedAddresses,
  },
];

/** The exports of the whole analysis, the mask switch, and the progress of any export. */
export function ExportAllMenu(): ReactElement {
  const isMasking = useStore(exportState, (state) => state.isMasking);
  return (
    <>
      <Popover label="Export all" icon={Download} align="end">
        {(close) => (
          <div className="export-all">
            <p className="muted">Each file follows the current filter.</p>
            {CHOICES.map(({ label, hint, icon: Icon, start }) => (
              <button
                key={label}
                type="button"
                className="menu-item"
                onClick={() => {
                  close();
                  void start();
                }}
              >
                <Icon />
                <span>
                  {label}
                  <small>{hint}</small>
                </span>
              </button>
            ))}
            <div className="export-all-mask">
              <Checkbox
                label="Mask people’s addresses and query values"
                checked={isMasking}
                onChange={(event) => setMasking(event.target.checked)}
              />
              <small className="muted">
                In every export: <code>198.51.100.x</code>, <code>?q=masked</code>. Known crawlers
                keep their addresses. Paths are not masked.
              </small>
            </div>
          </div>
        )}
      </Popover>
      <ExportStatus />
    </>
  );
}
