import { sql } from '../../store/sql/text.ts';
import { healthRows } from '../health/checks.ts';
import { counted, sentence } from '../parts/sentence.ts';
import { HIGH, type Rule } from './rule.ts';

export const unreliableLog: Rule = {
  id: 'unreliable-log',
  needs: [],
  // Warnings with nothing `affected`, such as overlapping files, may be harmless.
  cases: (requests, context) => sql`
    SELECT
      least(sum(affected), greatest(max(affected), ${context.facts.requestCount})) AS requests,
      count(*) - 1 AS others,
      first(message ORDER BY affected DESC, message) AS worst
    FROM (
      ${healthRows(requests, context)}
    )
    WHERE severity = 'warning' AND affected IS NOT NULL
    HAVING count(*) > 0`,
  severity: HIGH,
  title: sentence`This log may mislead`,
  summary: sentence`${'worst'}${`if(others > 0, ${sentence` Log health lists ${counted('others', 'more such warning')}.`}, '')`}`,
  advice: sentence`Settle the warnings in Log health before you act on the other figures.`,
  report: 'log-health',
  filter: [],
};
