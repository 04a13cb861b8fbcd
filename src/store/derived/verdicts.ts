import definition from 'virtual:definition';
import { createJudge } from '../../../bots/verification/judge.ts';
import { NO_METHOD } from '../../../bots/verification/verdict.ts';
import type { Connection } from '../engine/connection.ts';
import { fill, textOrNull } from '../engine/work.ts';
import { column, fixedColumn, type StoredColumn } from '../model/column.ts';
import type { Knowledge } from '../model/knowledge.ts';
import { literal } from '../sql/text.ts';
import { DAY_SECONDS } from '../sql/zone-steps.ts';
import { addressNetworks } from './address-networks.ts';
import { agentBots, JOIN_BOTS } from './agent-bots.ts';
import { BOT_HITS, botHits } from './bot-hits.ts';
import { CLIENT_TEXTS, chainClients } from './chain-clients.ts';
import { derivedTable } from './derived-table.ts';
import { readSiteShape, siteShape } from './site-shape.ts';

const TABLE = 'stored.verdicts';
const JOIN = `LEFT JOIN ${TABLE} ON verdicts.address_id = hits.address_id
  AND verdicts.agent_id = hits.agent_id AND verdicts.day = hits.second // ${DAY_SECONDS}`;

/** The day is part of a claim because a list refutes only the requests of the days when it was current. */
const CLAIMS = `
  SELECT claims.*, clients.text AS ip, asn
  FROM (
    SELECT DISTINCT address_id, hits.agent_id, second // ${DAY_SECONDS} AS day, verifier
    FROM ${BOT_HITS} AS hits ${JOIN_BOTS}
    WHERE verifier IS NOT NULL
  ) AS claims
  JOIN ${CLIENT_TEXTS} AS clients ON clients.id = claims.address_id
  LEFT JOIN ${addressNetworks.name} AS networks ON networks.address_id = claims.address_id`;

/** The verdict on each claim to be a bot that can be checked. */
export const verdicts = derivedTable({
  name: TABLE,
  definition,
  columns: `address_id INTEGER, agent_id INTEGER, day UINTEGER, ip VARCHAR, verification VARCHAR,
    reason VARCHAR, hostname VARCHAR`,
  reads: [addressNetworks, agentBots, botHits, chainClients, siteShape],
  inputs: ({ knowledge: { lists, dns }, proxies }) => ({ lists, dns, proxies }),
  async build(work, { lists, dns, proxies }): Promise<void> {
    const judge = createJudge({
      lists,
      dns: new Map(Object.entries(dns)),
      trustedProxies: proxies,
      isAnonymised: (await readSiteShape(work.writer)).addresses.isAnonymised,
    });
    await fill(work, TABLE, CLAIMS, (claim) => {
      const ip = textOrNull(claim.ip);
      const day = Number(claim.day);
      const asn = typeof claim.asn === 'number' ? claim.asn : null;
      const verdict = judge(ip, String(claim.verifier), day * DAY_SECONDS * 1000, asn);
      const ids = [Number(claim.address_id), Number(claim.agent_id), day];
      return [...ids, ip, verdict.verification, verdict.reason, verdict.hostname];
    });
  },
  gives: {
    verification: fixedColumn(
      'VARCHAR',
      'verified, spoofed, unconfirmed or unverifiable; NULL for people',
      orNoMethod('verification'),
    ),
    verification_reason: fixedColumn(
      'VARCHAR',
      'Why the bot got that verdict',
      orNoMethod('reason'),
    ),
    verification_hostname: fixedColumn(
      'VARCHAR',
      "The address's name in reverse DNS",
      column('verdicts.hostname', JOIN),
    ),
  },
});

/** A bot that cannot be checked has no row. */
function orNoMethod(part: 'verification' | 'reason'): StoredColumn {
  const otherwise = `if(agent_bots.bot IS NULL, NULL, ${literal(NO_METHOD[part])})`;
  return column(`coalesce(verdicts.${part}, ${otherwise})`, JOIN_BOTS, JOIN);
}

/** The results that bore on a verdict. The rest are about other analyses' clients. */
export async function dnsResultsUsed(
  connection: Connection,
  dns: Knowledge['dns'],
): Promise<Knowledge['dns']> {
  const results = Object.entries(dns);
  if (results.length === 0) return dns;
  const judged = new Set(
    (await connection.run(`SELECT DISTINCT ip FROM ${TABLE}`)).map(({ ip }) => ip),
  );
  return Object.fromEntries(results.filter(([ip]) => judged.has(ip)));
}
