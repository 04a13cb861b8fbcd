import { type Offer, offerIn } from '../../../reports/fixes/offer.ts';
import { findings } from '../../../reports/overview/findings.ts';
import type { Row } from '../../../store/engine/rows.ts';
import type { AuditDraft, FindingEdit } from '../../../store/model/audit-draft.ts';
import type { Mask } from '../mask.ts';
import type { Snapshot } from '../snapshot.ts';

/** They ask nothing of the site's owner. The audit has them among what it rests on. */
const ABOUT_THE_LOG = ['short-log', 'unreliable-log', 'shortened-addresses'];

export const REWORDABLE = ['title', 'summary', 'advice'] as const;
export type Rewordable = (typeof REWORDABLE)[number];

/** A finding as the audit prints it. */
export interface Action extends Record<Rewordable, string> {
  severity: string;
  why: string;
  confidence: string;
  examples: string[];
  offer: Offer | null;
  /** It has a fix, which names what the mask hides. */
  isFixWithheld: boolean;
}

/** Not masked, and in their order. */
export async function readFindings(
  { reader, filter }: Snapshot,
  signal: AbortSignal,
): Promise<{ onSite: Row[]; onLog: Row[] }> {
  const table = await reader.reportTable(findings, filter, { signal });
  const rows = await table.window({ sort: [], search: '' }, 0, table.rowCount, signal);
  const isOnLog = ({ finding }: Row): boolean => ABOUT_THE_LOG.includes(String(finding));
  return { onSite: rows.filter((row) => !isOnLog(row)), onLog: rows.filter(isOnLog) };
}

export function keyOf({ finding, filter }: Row): string {
  return `${finding}?${filter}`;
}

/** An edit still holds when its finding's filter has gained terms, or has them in another order. */
export function editOf(row: Row, { findings: edits }: AuditDraft): FindingEdit {
  const partsOf = (key: string): string[] => key.split(/[?&]/).filter(Boolean);
  const parts = partsOf(keyOf(row));
  const wider = Object.keys(edits).find((key) =>
    partsOf(key).every((part) => parts.includes(part)),
  );
  return edits[keyOf(row)] ?? (wider ? edits[wider] : undefined) ?? {};
}

export function wordingOf(row: Row, part: Rewordable, draft: AuditDraft): string {
  const rewording = editOf(row, draft)[part];
  return rewording && rewording.original === row[part] ? rewording.text : String(row[part]);
}

export function actionOf(plain: Row, draft: AuditDraft, mask: Mask): Action {
  // Reworded first, since the author's sentences may keep what ours quoted.
  const wording = REWORDABLE.map((part) => [part, wordingOf(plain, part, draft)]);
  const [row = {}] = mask.rows([{ ...plain, ...Object.fromEntries(wording) }], findings.columns);
  return {
    severity: String(row.severity),
    title: String(row.title),
    summary: String(row.summary),
    advice: String(row.advice),
    why: String(row.why),
    confidence: String(row.confidence),
    examples: row.examples ? String(row.examples).split('\n') : [],
    offer: offerIn(row),
    isFixWithheld: Boolean(plain.fixes) && !row.fixes,
  };
}
