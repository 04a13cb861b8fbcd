import type { Row } from '../../store/engine/rows.ts';
import { DAY_SECONDS } from '../../store/sql/zone-steps.ts';
import { filterToParams } from '../filter/params.ts';
import { offerCells } from '../fixes/offer.ts';
import { counted, duration } from '../parts/words.ts';
import type { Inquiry } from '../report.ts';
import { whyUnchecked } from './coverage.ts';
import { Evidence } from './evidence.ts';
import { type Finding, MOST_PER_RULE, type Rule, type Severity } from './rule.ts';
import { RULES } from './rules.ts';

const FEW_REQUESTS = 30;
const SEVERITIES: Severity[] = ['high', 'medium', 'low'];

type Found = Finding & { rule: Rule };

/** The rows of `findings`. */
export async function gatherFindings(inquiry: Inquiry): Promise<Row[]> {
  const evidence = new Evidence(inquiry);
  const found: Found[] = [];
  for (const rule of RULES) {
    if (await whyUnchecked(rule, evidence)) continue;
    for (const finding of (await rule.find(evidence)).slice(0, MOST_PER_RULE)) {
      found.push({ ...finding, rule });
      if (finding.explains) evidence.explain(finding.explains);
    }
  }
  return found.sort(byUrgency).map((finding, index) => ({
    finding: finding.rule.id,
    severity: finding.severity,
    title: finding.title,
    summary: finding.summary,
    advice: finding.advice,
    requests: finding.rows.requests,
    report: finding.report,
    filter: filterToParams(finding.rows.filter).toString(),
    why: finding.why,
    confidence: confidenceIn(finding, evidence.seconds),
    examples: finding.examples?.join('\n') || null,
    ...offerCells(finding.offer),
    rank: index + 1,
    quotes: JSON.stringify(evidence.quotesIn(finding.title, finding.summary, finding.advice)),
  }));
}

function byUrgency(a: Found, b: Found): number {
  const severity = SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
  return severity || (b.stake ?? 0) - (a.stake ?? 0) || b.rows.requests - a.rows.requests;
}

function confidenceIn({ rule, doubt, rows: { requests } }: Found, seconds: number): string {
  const doubts = doubt ? [doubt] : [];
  if (!rule.isCertain && seconds < 0.9 * DAY_SECONDS) {
    doubts.push(`The log covers only ${duration(seconds)}, so check this on a longer one.`);
  }
  if (!rule.isCertain && requests < FEW_REQUESTS) {
    doubts.push(`It rests on only ${counted(requests, 'request')}.`);
  }
  if (doubts.length > 0)
    return `${doubts.length > 1 ? 'Tentative' : 'Likely'}. ${doubts.join(' ')}`;
  if (rule.isCertain) return 'Sure. The log shows it directly.';
  return `Sure. It rests on ${counted(requests, 'request')} in ${duration(seconds)} of log.`;
}
