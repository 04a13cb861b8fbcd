import { aggregate, whereClause } from '../../sql/clauses.ts';
import { plainRates } from './plain-rates.ts';
import type {
  Condition,
  Grouping,
  GroupKey,
  KeyedColumn,
  Measure,
  Requests,
  Scope,
} from './requests.ts';
import { conditionsIn } from './requests.ts';

const SECOND = '(epoch_ms(time) // 1000)';

/** Queries on the `requests` view, for people to read and change. */
export function plainRequests(conditions: readonly Condition[]): Requests {
  function fromWhere(scope: Scope): string {
    const tests = [scope.bots ? 'bot IS NOT NULL' : undefined, scope.where].flat();
    return `FROM requests${whereClause([...tests, ...conditionsIn(scope, conditions).map(({ sql }) => sql)])}`;
  }

  function group(grouping: Grouping): string {
    const measures = Object.entries(grouping.measures).map(
      ([name, measure]) => `${measureSql(measure)} AS ${name}`,
    );
    const selected = [...grouping.by.map(keySql), ...measures].join(',\n  ');
    const groupBy = grouping.by.length > 0 ? '\nGROUP BY ALL' : '';
    return `SELECT\n  ${selected}\n${fromWhere(grouping)}${groupBy}`;
  }

  const requests: Requests = {
    group,
    rows: (selection) => `SELECT ${selection.select}\n${fromWhere(selection)}`,
    rates: () =>
      plainRates(
        `SELECT ip, user_agent, ${SECOND} AS at_second\n${fromWhere({ where: 'ip IS NOT NULL' })}`,
      ),
    key: keySql,
    named: (query) => query,
    shared: (write) => write(requests),
    second: SECOND,
  };
  return requests;
}

function keySql(key: GroupKey): string {
  if (key === 'url') return 'host, url';
  if (key === 'minute' || key === 'hour') return `date_trunc('${key}', local_time) AS ${key}`;
  if (key === 'day') return 'local_time::DATE AS day';
  return key;
}

function measureSql(measure: Measure): string {
  if (typeof measure === 'string') return measure;
  if (measure.kind === 'count') return aggregate('count(*)', measure.where);
  if (measure.kind === 'bytes') return aggregate('sum(bytes)', measure.where);
  return aggregate(`count(DISTINCT ${distinctValue(measure.of)})`, measure.where);
}

function distinctValue(column: KeyedColumn): string {
  return column === 'url' ? "concat(host, ' ') || url" : column;
}
