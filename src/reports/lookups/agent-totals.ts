import { anyOf, on } from '../../store/read/requests/expression.ts';
import { count } from '../../store/read/requests/requests.ts';
import { storedQuery } from '../../store/read/requests/stored-requests.ts';
import type { Table } from '../../store/read/tables/table.ts';
import type { AnalysisReader } from '../analysis-reader.ts';
import { BROWSER } from '../parts/arrivals.ts';

interface AgentOptions {
  /** Whether a rule says that a request with a blank agent is a person's. */
  blankIsPerson: boolean;
  signal?: AbortSignal;
}

/** Each `user_agent` of the whole log that rules apply to, with its `bot` and `requests`. Busiest first. */
export function agentTotals(
  reader: AnalysisReader,
  { blankIsPerson, signal }: AgentOptions,
): Promise<Table> {
  const byAgent = storedQuery(reader.context([]), [], (requests) =>
    requests.group({
      by: ['user_agent', 'bot'],
      measures: { requests: count() },
      // A request with neither comes from a log that records no agents, and no rule applies to it.
      where: blankIsPerson ? undefined : anyOf([BROWSER, on('bot', 'bot IS NOT NULL')]),
    }),
  );
  return reader.tableOf([byAgent], [{ column: 'requests', descending: true }], { signal });
}
