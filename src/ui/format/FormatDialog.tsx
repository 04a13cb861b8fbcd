import { type ReactElement, useMemo, useState } from 'react';
import { countOutcomes, type DateOrder } from '../../app/formats/preview.ts';
import {
  type RememberedFormat,
  rememberFormat,
  withRemembered,
} from '../../app/formats/remembered.ts';
import { addNotices, appState, type PendingQuestion } from '../../app/shell/state.ts';
import type { ReadOptions } from '../../ingest/import-types.ts';
import { previewLines } from '../../ingest/preview.ts';
import { messageOf } from '../../platform/message-of.ts';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Checkbox } from '../kit/fields.tsx';
import { countOf } from '../kit/format.ts';
import { alreadyShown } from '../TaskMessages.tsx';
import { DateOrderChoice } from './DateOrderChoice.tsx';
import { FormatChoice } from './FormatChoice.tsx';
import { PreviewRows } from './PreviewRows.tsx';
import './FormatDialog.css';

/** A format that a script gave, and that did not fit, is there to be corrected. */
function formatGiven({
  kind,
  options: { logFormat, columnMapping },
}: PendingQuestion): ReadOptions {
  return kind === 'unknown-format' ? { logFormat, columnMapping } : {};
}

function worthRemembering(
  fileName: string,
  { logFormat, columnMapping = {} }: ReadOptions,
  columns: string[],
): RememberedFormat | null {
  if (logFormat) return { fileName, logFormat };
  return Object.keys(columnMapping).length > 0
    ? { fileName, columns, mapping: columnMapping }
    : null;
}

/** The file is read whether or not the browser lets its format be stored. */
function rememberOrTell(format: RememberedFormat): void {
  try {
    rememberFormat(format);
  } catch (error) {
    const notice = `The format was not remembered. ${messageOf(error)}`;
    addNotices([notice]);
  }
}

export default function FormatDialog({ question }: { question: PendingQuestion }): ReactElement {
  const { kind, fileName, message, sampleLines, alike } = question;
  const { timeZone } = question.options;
  const [format, setFormat] = useState(() => formatGiven(question));
  const [dateOrder, setDateOrder] = useState<DateOrder>();
  const [remember, setRemember] = useState(true);
  const [forAll, setForAll] = useState(true);

  const options = useMemo(
    () => withRemembered({ ...question.options, ...format }),
    [question, format],
  );
  const undated = useMemo(() => previewLines(sampleLines, options), [sampleLines, options]);
  const preview = useMemo(
    () => (dateOrder ? previewLines(sampleLines, { ...options, dateOrder }) : undated),
    [sampleLines, options, dateOrder, undated],
  );
  const asksDateOrder = kind === 'date-order' || undated.question?.kind === 'date-order';
  const waitsForDateOrder = asksDateOrder && !dateOrder;
  const columnNames = preview.columns.map(({ name }) => name);
  const memory = worthRemembering(fileName, format, columnNames);

  function dismiss(): void {
    const problem = alike ? null : `${fileName} was not read. ${message}`;
    appState.setState({ question: null, problem });
  }

  function read(): void {
    const answer = { ...format, dateOrder: asksDateOrder ? dateOrder : undefined };
    appState.setState({ question: null });
    (alike && forAll ? alike : question)
      .answer(answer)
      .then(() => memory && remember && rememberOrTell(memory), alreadyShown);
  }

  const isReadable = !waitsForDateOrder && countOutcomes(preview, 'request') > 0;
  const actions = (
    <>
      <div className="format-options">
        {alike && alike.count > 0 && (
          <Checkbox
            label={`Also read ${countOf(alike.count, 'similar file')} in this way`}
            checked={forAll}
            onChange={(event) => setForAll(event.target.checked)}
          />
        )}
        {memory && (
          <Checkbox
            label="Remember this for logs that are not recognised"
            checked={remember}
            onChange={(event) => setRemember(event.target.checked)}
          />
        )}
      </div>
      <Button onClick={dismiss}>Cancel</Button>
      <Button variant="primary" disabled={!isReadable} onClick={read}>
        Read the log
      </Button>
    </>
  );

  return (
    <Dialog wide title={`How should ${fileName} be read?`} onClose={dismiss} actions={actions}>
      <p>{message}</p>
      {kind === 'unknown-format' && (
        <FormatChoice lines={sampleLines} format={format} preview={preview} onChange={setFormat} />
      )}
      {asksDateOrder && (
        <DateOrderChoice
          lines={sampleLines}
          options={options}
          chosen={dateOrder}
          onChange={setDateOrder}
        />
      )}
      {!waitsForDateOrder && <PreviewRows preview={preview} timeZone={timeZone ?? 'UTC'} />}
    </Dialog>
  );
}
