import type { LogField } from '../../fields/registry.ts';
import { count } from '../../store/read/requests/requests.ts';
import { literal, sql } from '../../store/sql/text.ts';
import { type Filter, is } from '../filter/filter.ts';
import { missingFieldMessage } from '../needs.ts';
import { AGENT_NOT_LOGGED, scopeOf } from '../parts/scopes.ts';
import { counted, sentence } from '../parts/sentence.ts';
import { type Check, checkRows, seesWholeLog } from './check.ts';

/** The fields that a log is expected to have, and whether most reports are lost without each. */
const IS_ESSENTIAL: Partial<Record<LogField, boolean>> = {
  agents: true,
  addresses: true,
  urls: true,
  statuses: true,
  bytes: false,
  referers: false,
  durations: false,
};
const PARTLY_MISSING_SHARE = 0.01;

export const missingFields: Check = (_, { facts }) =>
  (Object.keys(IS_ESSENTIAL) as LogField[])
    .filter((field) => facts.requestCount > 0 && !facts.has[field])
    .map((field) =>
      checkRows({
        check: 'Missing field',
        warns: String(IS_ESSENTIAL[field]),
        message: sql`if(
          EXISTS (FROM log_unused_parts),
          ${literal(missingFieldMessage(field, true))},
          ${literal(missingFieldMessage(field, false))}
        )`,
        affected: IS_ESSENTIAL[field] ? String(facts.requestCount) : undefined,
      }),
    );

/** A proxy may drop the header, and HAProxy's CLF format has only a place for it. */
export const blankAgents: Check = (_, { facts }) => {
  if (facts.emptyAgentId === null || facts.dictionarySizes.agent > 1) return [];
  const message =
    "Every user agent in this log is blank, so its requests count as an unknown bot's, though " +
    'most may be by people. Have the server log the User-Agent header, and any proxy pass it on.';
  return [
    checkRows({
      check: 'Missing field',
      warns: 'true',
      message: literal(message),
      affected: String(facts.botRequestCount),
    }),
  ];
};

const PARTLY_LOGGED: { field: 'agents' | 'bytes'; terms: Filter; consequence: string }[] = [
  {
    field: 'agents',
    terms: AGENT_NOT_LOGGED,
    consequence: 'user agent, so they count as neither bots nor people',
  },
  {
    field: 'bytes',
    terms: [is('bytes-under', null)],
    consequence: 'size, so bandwidth leaves them out',
  },
];

/** Fields that some files have and others lack, which makes a total too low with no sign of it. */
export const partlyMissingFields: Check = (requests, context) => {
  if (!seesWholeLog(context)) return [];
  const lacking = (terms: Filter, consequence: string): string =>
    checkRows(
      {
        check: 'Missing field',
        warns: `lacking >= ${PARTLY_MISSING_SHARE * context.facts.requestCount}`,
        message: sentence`For ${counted('lacking', 'request')}, ${'source'} records no
          ${literal(consequence)}.`,
        source: 'source',
        count: 'lacking',
        affected: 'lacking',
      },
      sql`
        FROM (
          ${requests.group({ ...scopeOf(terms), by: ['source'], measures: { lacking: count() } })}
        )`,
    );
  const { has, lackingCounts } = context.facts;
  return PARTLY_LOGGED.filter(({ field }) => has[field] && lackingCounts[field] > 0).map(
    ({ terms, consequence }) => lacking(terms, consequence),
  );
};

export const unusedParts: Check = () => [
  checkRows(
    {
      check: 'Unused part',
      warns: 'false',
      message: sentence`${'part'} holds values that no report uses.`,
      source: 'source',
      example: 'examples',
    },
    'FROM log_unused_parts',
  ),
];
