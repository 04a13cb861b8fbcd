import { type ReactElement, useMemo } from 'react';
import { type DateOrder, dateExamples } from '../../app/formats/preview.ts';
import type { ReadOptions } from '../../ingest/import-types.ts';
import { formatDay } from '../kit/format.ts';

const ORDERS: [DateOrder, string][] = [
  ['day-first', 'Day first'],
  ['month-first', 'Month first'],
];

interface DateOrderChoiceProps {
  lines: string[];
  options: ReadOptions;
  chosen: DateOrder | undefined;
  onChange(order: DateOrder): void;
}

export function DateOrderChoice({
  lines,
  options,
  chosen,
  onChange,
}: DateOrderChoiceProps): ReactElement {
  const examples = useMemo(() => dateExamples(lines, options), [lines, options]);
  return (
    <fieldset className="date-order">
      <legend>Which dates are these?</legend>
      {examples.map(({ line }) => (
        <code key={line} title={line}>
          {line}
        </code>
      ))}
      {ORDERS.map(([order, label]) => (
        <label key={order} className="checkbox">
          <input
            type="radio"
            name="date-order"
            checked={chosen === order}
            onChange={() => onChange(order)}
          />
          <b>{label}:</b> {examples.map((example) => formatDay(example[order])).join(' · ')}
        </label>
      ))}
    </fieldset>
  );
}
