import { xxhash64 } from '../../ingest/containers/checksums.ts';
import { largestBy, sumOf } from '../../platform/collections.ts';
import { isOutOfMemory } from '../../store/engine/errors.ts';
import type { Row } from '../../store/engine/rows.ts';
import { DAY_SECONDS } from '../../store/sql/zone-steps.ts';
import { dateOf } from '../changes/calendar.ts';
import { filterToParams } from '../filter/params.ts';
import { narrowed } from '../filter/with-terms.ts';
import { offerCells } from '../fixes/offer.ts';
import { counted, duration } from '../parts/words.ts';
import type { Inquiry, Interim } from '../report.ts';
import { whyUnchecked } from './coverage.ts';
import { Evidence } from './evidence.ts';
import { follow, type Life } from './life/follow.ts';
import { History } from './life/history.ts';
import { holdsDay, isSamePeriod, periodText, termsOfPeriod, WHOLE_LOG } from './life/period.ts';
import { proofWanted } from './life/proof.ts';
import { looksOf, type Sighting, survey } from './life/survey.ts';
import { NEW_DAYS, RECENT_DAYS } from './life/words.ts';
import { MOST_PER_RULE, type Rule, type Severity } from './rule.ts';
import { RULES } from './rules.ts';

const FEW_REQUESTS = 30;
const SEVERITIES: Severity[] = ['high', 'medium', 'low'];
/** Too few to give an address or a URL away, and enough to tell a rule's findings apart. */
const KEY_DIGITS = 6;

type Found = Life & { rule: Rule };
type Listed = Life & { row: Row };

/** The rows of `findings`, the most urgent first, and then those of `fixed`, the latest first. */
export async function gatherFindings(
  inquiry: Inquiry,
  tell?: (interim: Interim) => void,
): Promise<Row[]> {
  const history = await History.of(inquiry);
  const whole = new Evidence(inquiry);
  const listed: Listed[] = [];
  for (const [index, rule] of RULES.entries()) {
    tell?.({
      doing: `Check ${index + 1} of ${RULES.length}: ${rule.looksFor}`,
      rows: inOrder(listed),
    });
    try {
      if (await whyUnchecked(rule, whole)) continue;
      for (const found of await findingsOf(rule, history)) {
        listed.push({ ...found, row: await rowOf(found, history, whole.seconds) });
      }
    } catch (error) {
      // One rule that is too large must not cost the user the others.
      if (!isOutOfMemory(error)) throw error;
      history.unfinished.push(rule.looksFor);
    }
  }
  return inOrder(listed);
}

function inOrder(listed: Listed[]): Row[] {
  const open = listed.filter((it) => !hasEnded(it)).sort(byUrgency);
  const ended = largestBy(listed.filter(hasEnded), ({ spells }) => spells.at(-1)?.last ?? 0);
  return [...open, ...ended].map(({ row }) => row);
}

async function findingsOf(rule: Rule, history: History): Promise<Found[]> {
  const found: Found[] = [];
  const look = looksOf(rule, history);
  for (const sightings of await survey(rule, history, look)) {
    const life = await follow(rule, sightings, history, look);
    if (life) found.push({ ...life, rule });
  }
  for (const { told, spells } of found) history.learn(told.finding, spells);
  found.sort(byUrgency);
  return [
    ...found.filter((it) => !hasEnded(it)).slice(0, MOST_PER_RULE),
    ...found.filter(hasEnded).slice(0, MOST_PER_RULE),
  ];
}

function hasEnded({ proof }: Life): boolean {
  return proof !== null;
}

function byUrgency({ told: { finding: a } }: Life, { told: { finding: b } }: Life): number {
  const severity = SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
  return severity || (b.stake ?? 0) - (a.stake ?? 0) || b.rows.requests - a.rows.requests;
}

async function rowOf(found: Found, history: History, seconds: number): Promise<Row> {
  const { rule, told } = found;
  const { finding, period, evidence } = told;
  const when = `That ${period.last === null ? 'is' : 'was'} ${periodText(period)}.`;
  return {
    finding: rule.id,
    severity: finding.severity,
    title: finding.title,
    summary: isSamePeriod(period, WHOLE_LOG) ? finding.summary : `${finding.summary} ${when}`,
    advice: finding.advice,
    requests: finding.rows.requests,
    report: finding.report,
    filter: filterToParams(narrowed(finding.rows.filter, termsOfPeriod(period))).toString(),
    why: finding.why,
    confidence: confidenceIn(rule, told, seconds),
    examples: finding.examples?.join('\n') || null,
    ...offerCells(finding.offer),
    quotes: JSON.stringify(evidence.quotesIn(finding.title, finding.summary, finding.advice)),
    key: await keyOf(rule, finding.subject),
    ...lifeCells(found, history),
  };
}

async function keyOf({ id }: Rule, subject: string | undefined): Promise<string> {
  return subject === undefined ? id : `${id}:${(await xxhash64(subject)).slice(0, KEY_DIGITS)}`;
}

function lifeCells(life: Life, history: History): Row {
  const { spells, days, proof } = life;
  const spell = spells.at(-1) ?? WHOLE_LOG;
  const showing = days.filter(({ day, shown }) => shown > 0 && holdsDay(spell, day));
  const recent = showing.filter(({ day }) => holdsDay(history.latest(RECENT_DAYS), day));
  const seen = life.told.finding.lastSeen ?? showing.at(-1)?.day;
  return {
    began: dateOf(spell.first ?? showing[0]?.day ?? history.firstDay),
    last_seen: dateOf(spell.last ?? seen ?? history.lastDay),
    state: stateOf(life, history),
    may_be_older: spell.first === null,
    recent_requests: days.length === 0 ? null : sumOf(recent, ({ shown }) => shown),
    proof: proof?.text ?? null,
    done_when: proofWanted(life.trace),
    ...dailyCells(life),
  };
}

/** As a change has them: a count for each day, or null where the log has a gap. */
function dailyCells({ days }: Life): Row {
  const [first, last] = [days[0]?.day, days.at(-1)?.day];
  if (first === undefined || last === undefined) return { daily_from: null, daily: null };
  const shownOn = new Map(days.map(({ day, shown }) => [day, shown]));
  const daily = Array.from(
    { length: last - first + 1 },
    (_, at) => shownOn.get(first + at) ?? null,
  );
  return { daily_from: dateOf(first), daily: JSON.stringify(daily) };
}

function stateOf({ spells, proof }: Life, history: History): string {
  if (proof) return proof.isFixed ? 'fixed' : 'unproven';
  if (spells.length > 1) return 'regressed';
  const first = spells[0]?.first ?? null;
  return first !== null && holdsDay(history.latest(NEW_DAYS), first) ? 'new' : 'ongoing';
}

function confidenceIn(rule: Rule, { finding, evidence }: Sighting, seconds: number): string {
  const { requests } = finding.rows;
  const doubts = finding.doubt ? [finding.doubt] : [];
  if (!rule.isCertain && seconds < 0.9 * DAY_SECONDS) {
    doubts.push(`The log covers only ${duration(seconds)}, so check this on a longer one.`);
  }
  if (!rule.isCertain && requests < FEW_REQUESTS) {
    doubts.push(`It rests on only ${counted(requests, 'request')}.`);
  }
  if (doubts.length > 0)
    return `${doubts.length > 1 ? 'Tentative' : 'Likely'}. ${doubts.join(' ')}`;
  if (rule.isCertain) return 'Sure. The log shows it directly.';
  return `Sure. It rests on ${counted(requests, 'request')} in ${duration(evidence.seconds)} of log.`;
}
