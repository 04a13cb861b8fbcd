import type { Row } from '../../store/engine/rows.ts';
import { type FixPlace, type FixTexts, WHERE_TO_PASTE } from './places.ts';
import type { Rehearsal } from './rehearsal.ts';

/** Ways to do one thing, as the user sees them. */
export interface Offer {
  texts: FixTexts;
  rehearsals: Partial<Record<FixPlace, Rehearsal>>;
  /** What the texts name, as the log has it, for the mask to judge. */
  names: string[];
  /** How the whole new robots.txt differs from the attached one. Without it, the text is an addition. */
  difference?: string;
  /** Where a fix goes by address and the log shows a proxy: the lines that restore clients. */
  restoring?: FixTexts;
}

export const WHY_RESTORE =
  'A proxy stands in front of this server. The rule also reads the address that the proxy forwards, so it works as it is. These lines make the server’s log and other rules use that address too.';

export function howToUse({ difference }: Offer, place: FixPlace): string {
  if (place === 'robots' && difference)
    return 'Replace your whole robots.txt with this, unless it has changed since it was examined.';
  return WHERE_TO_PASTE[place];
}

/** An offer as cells of a row of `findings`. */
export function offerCells(offer: Offer | null | undefined): Row {
  if (!offer) return { fix: null, fixes: null, rehearsal: null };
  const { texts, ...notes } = offer;
  const [first = null] = Object.values(texts);
  return { fix: first, fixes: JSON.stringify(texts), rehearsal: JSON.stringify(notes) };
}

export function offerIn({ fixes, rehearsal }: Row): Offer | null {
  return fixes ? { ...JSON.parse(String(rehearsal)), texts: JSON.parse(String(fixes)) } : null;
}
