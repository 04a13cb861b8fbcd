import { HOW_TO_LOG } from '../../fields/registry.ts';
import type { Row } from '../../store/engine/rows.ts';
import { DAY_SECONDS } from '../../store/sql/zone-steps.ts';
import { guessedNeed } from '../guesses.ts';
import { missingNeed } from '../needs.ts';
import type { Inquiry, Need } from '../report.ts';
import { Evidence } from './evidence.ts';
import { isUnfinished } from './log/unfinished-checks.ts';
import type { Rule } from './rule.ts';
import { RULES } from './rules.ts';

/** What a rule looks for, and why it did not, if it did not. */
export interface Coverage {
  looksFor: string;
  whyNot: string | null;
}

function describeLack(need: Need): string {
  if (need === 'sitemap') return 'no sitemap was given';
  if (need === 'robots') return 'no robots.txt was given';
  if (need === 'crawl') return 'no crawl export was given';
  if (need === 'console') return 'no Search Console data was given';
  if (need === 'redirect-map') return 'no redirect map was given';
  if (need === 'networks') return 'no network table lists the addresses';
  if (need === 'people') return 'only bots’ requests were kept';
  return `the log holds no ${HOW_TO_LOG[need].plural}`;
}

function describeGuess(need: Need): string {
  const what = need === 'bytes' ? 'which number is the size' : 'the unit of the response times';
  return `${what} is a guess, as Log health explains`;
}

/** Every reason for a rule's silence goes through here, so that none passes for an all-clear. */
export async function whyUnchecked(rule: Rule, evidence: Evidence): Promise<string | null> {
  const { context } = evidence;
  const missing = missingNeed(rule, context);
  if (missing) return describeLack(missing.need);
  const guessed = guessedNeed(rule.needs, context.sources);
  if (guessed) return describeGuess(guessed);
  if (context.filter.length > 0 && (await evidence.count([])) === 0) {
    return 'the filter leaves no requests';
  }
  if (context.filter.some(({ field }) => rule.skewedBy?.includes(field))) {
    return 'the filter would skew it';
  }
  const { fewestDays = 0 } = rule;
  if (evidence.seconds < fewestDays * DAY_SECONDS) return `it takes ${fewestDays} days of log`;
  return (await rule.unableBecause?.(evidence)) ?? null;
}

/** `findings` are the rows of that report, under the same filter. */
export async function coverageOf(inquiry: Inquiry, findings: readonly Row[]): Promise<Coverage[]> {
  const evidence = new Evidence(inquiry);
  const coverage: Coverage[] = [];
  for (const rule of RULES) {
    const whyNot = isUnfinished(rule, findings)
      ? 'the database ran out of memory'
      : await whyUnchecked(rule, evidence);
    coverage.push({ looksFor: rule.looksFor, whyNot });
  }
  return coverage;
}
