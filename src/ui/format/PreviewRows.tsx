import type { ReactElement } from 'react';
import { countOutcomes } from '../../app/formats/preview.ts';
import type { Preview } from '../../ingest/preview.ts';
import type { LogRecord } from '../../ingest/record.ts';
import { Banner } from '../kit/Banner.tsx';
import { countOf, formatTime } from '../kit/format.ts';
import { SettingsTable } from '../settings/SettingsTable.tsx';

const ROWS_SHOWN = 5;
const FIELDS: [keyof LogRecord, string][] = [
  ['addressChain', 'Address'],
  ['host', 'Host'],
  ['method', 'Method'],
  ['url', 'URL'],
  ['status', 'Status'],
  ['bytes', 'Bytes'],
  ['durationMs', 'Time taken (ms)'],
  ['referer', 'Referer'],
  ['userAgent', 'User agent'],
  ['language', 'Language'],
];
/** Most reports need these. */
const NEEDED: [keyof LogRecord, string][] = [
  ['addressChain', 'address'],
  ['url', 'URL'],
  ['status', 'status'],
  ['userAgent', 'user agent'],
];

/** The first requests, as they would be read. */
export function PreviewRows({
  preview,
  timeZone,
}: {
  preview: Preview;
  timeZone: string;
}): ReactElement {
  const outcomes = preview.lines.map(({ outcome }) => outcome);
  const records = outcomes.flatMap((it) => (it.kind === 'request' ? it.record : []));
  const firstRejected = outcomes.findIndex((it) => it.kind === 'rejected');
  const rejection = outcomes[firstRejected];
  const reason =
    rejection?.kind === 'rejected' && ` Line ${firstRejected + 1}: ${rejection.reason}`;
  if (records.length === 0) {
    return <Banner>The first requests will show here, once they can be read.{reason}</Banner>;
  }

  const isRead = ([field]: [keyof LogRecord, string]): boolean =>
    records.some((record) => record[field] !== null);
  const fields = FIELDS.filter(isRead);
  const lacking = NEEDED.filter((field) => !isRead(field)).map(([, name]) => name);
  const rejected = countOutcomes(preview, 'rejected');
  return (
    <>
      <Banner tone={rejected + lacking.length > 0 ? 'warning' : 'info'}>
        {`The first ${countOf(outcomes.length, 'line')}, read as ${preview.layers.join(' › ')}: `}
        {`${countOf(records.length, 'request')}, ${rejected} rejected.`}
        {reason}
        {lacking.length > 0 && `\nNot found: ${lacking.join(', ')}. Some reports need them.`}
        {records.some(({ offsetMinutes }) => offsetMinutes === null) &&
          `\nThe times name no zone, so they are read as ${timeZone}. Settings, Logs can change that.`}
      </Banner>
      <div className="format-preview">
        <SettingsTable
          label="Preview"
          headings={[`Time (${timeZone})`, ...fields.map(([, name]) => name)]}
        >
          {records.slice(0, ROWS_SHOWN).map((record, place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: lines can be identical, and never move
            <tr key={place}>
              <td>{formatTime(new Date(record.time).toISOString(), timeZone)}</td>
              {fields.map(([field]) => (
                <td key={field} data-field={field} title={String(record[field] ?? '')}>
                  <span>{record[field]}</span>
                </td>
              ))}
            </tr>
          ))}
        </SettingsTable>
      </div>
    </>
  );
}
