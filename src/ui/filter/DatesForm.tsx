import { type ReactElement, type SyntheticEvent, useState } from 'react';
import { termProblem } from '../../reports/filter/conditions.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import { periodOf } from '../../reports/filter/period.ts';
import { useAnalysis } from '../hooks.ts';
import { Button } from '../kit/Button.tsx';
import { TextField } from '../kit/fields.tsx';
import { wallClock } from '../kit/format.ts';
import { setPeriod } from './change-filter.ts';
import { dayOf, lastDayBefore } from './days.ts';

const PRESETS = { 'Last day': 1, 'Last 7 days': 7, 'Last 30 days': 30 };
/** A date field would otherwise take a year of six digits. */
const LATEST_DAY = '9998-12-31';

export function DatesForm({ filter, onDone }: { filter: Filter; onDone(): void }): ReactElement {
  const { facts, timeZone } = useAnalysis().info;
  const dayInZone = (time: string | null): string => (time ? dayOf(wallClock(time, timeZone)) : '');
  const logEnd = dayInZone(facts.lastTime);
  const { from, before } = periodOf(filter.filter((term) => termProblem(term) === null));
  const [first, setFirst] = useState(from?.slice(0, 10) ?? dayInZone(facts.firstTime));
  const [last, setLast] = useState(before ? lastDayBefore(before) : logEnd);
  const backwards = last !== '' && last < first;

  function choose(firstDay: string, lastDay: string): void {
    setPeriod(firstDay, lastDay && dayOf(lastDay, 1));
    onDone();
  }

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (!backwards) choose(first, last);
  }

  return (
    <form className="stack" onSubmit={submit}>
      <div className="cluster">
        {Object.entries(PRESETS).map(([label, days]) => (
          <Button
            key={label}
            disabled={!logEnd}
            title="Up to the end of the log"
            onClick={() => choose(dayOf(logEnd, 1 - days), '')}
          >
            {label}
          </Button>
        ))}
      </div>
      <TextField
        label="First day"
        type="date"
        max={LATEST_DAY}
        value={first}
        onChange={(event) => setFirst(event.target.value)}
      />
      <TextField
        label="Last day"
        type="date"
        max={LATEST_DAY}
        value={last}
        hint="For single hours, drag across a chart."
        problem={backwards ? 'The last day is before the first.' : null}
        onChange={(event) => setLast(event.target.value)}
      />
      <div className="cluster">
        <Button type="submit" variant="primary">
          Apply
        </Button>
        <Button variant="quiet" onClick={() => choose('', '')}>
          All dates
        </Button>
      </div>
    </form>
  );
}
