import { groupBy } from '../../../platform/collections.ts';
import type { ChangeEvent } from '../../changes/events.ts';
import type { Evidence } from '../evidence.ts';
import { type Finding, MOST_PER_RULE, type Rule } from '../rule.ts';
import type { History } from './history.ts';
import { isSamePeriod, type Period, WHOLE_LOG } from './period.ts';
import { RECENT_DAYS } from './words.ts';

const MOST_TROUBLED_PERIODS = 3;

/** A finding as its rule tells it for one period. */
export interface Sighting {
  finding: Finding;
  period: Period;
  evidence: Evidence;
}

/** What a rule finds in a period, beyond what the causes explain. */
export type Look = (period: Period, causes?: string[]) => Promise<Sighting[]>;

/** Each is made once, however many of the rule's findings ask for it. */
export function looksOf(rule: Rule, history: History): Look {
  const made = new Map<string, Sighting[]>();
  return async (period, causes = history.causesOn(history.daysIn(period))) => {
    const key = JSON.stringify([period.first, period.last, causes]);
    if (!made.has(key)) {
      const evidence = history.evidenceOf(period, causes);
      const found = await rule.find(evidence, history);
      made.set(
        key,
        found.map((finding) => ({ finding, period, evidence })),
      );
    }
    return made.get(key) ?? [];
  };
}

/**
 * The sightings of each subject that a rule finds, the whole log's first. A whole log dilutes what
 * began lately or lasted briefly, so the rule also looks at the last week and at troubled periods.
 */
export async function survey(rule: Rule, history: History, look: Look): Promise<Sighting[][]> {
  const sightings: Sighting[] = [];
  for (const period of await periodsFor(rule, history)) {
    const found = await look(period);
    sightings.push(...(rule.dating === 'own' ? found : found.slice(0, MOST_PER_RULE)));
    if (rule.seeksPeak && sightings.length === 0) break;
  }
  return [...groupBy(sightings, ({ finding }) => finding.subject ?? '').values()];
}

async function periodsFor({ dating, promptedBy }: Rule, history: History): Promise<Period[]> {
  if (dating) return [WHOLE_LOG];
  const isLong = history.days.length >= 2 * RECENT_DAYS;
  const events = promptedBy ? await history.events() : [];
  const troubled = events
    .filter(({ measure, recurrence }) => promptedBy?.includes(measure) && !recurrence)
    .map(whenHigher);
  const recent = isLong ? [history.latest(RECENT_DAYS)] : [];
  return [WHOLE_LOG, ...recent, ...distinct(troubled).slice(0, MOST_TROUBLED_PERIODS)];
}

/** A fall may be the end of a problem that the log began with. */
function whenHigher({ first, last, before, after }: ChangeEvent): Period {
  return after > before ? { first, last } : { first: null, last: first - 1 };
}

function distinct(periods: Period[]): Period[] {
  return periods.filter((one, at) => periods.findIndex((it) => isSamePeriod(it, one)) === at);
}
