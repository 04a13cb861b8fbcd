import type { Cdn } from '../../../bots/cdns.ts';
import type { AnalysisInfo } from '../../store/model/analysis-info.ts';
import type { Offer } from './offer.ts';
import { type FixTexts, placesOf } from './places.ts';
import type { RehearsedFix } from './rehearsal.ts';
import { robotsTextOf } from './robots-text.ts';
import { serverTexts } from './servers/server-texts.ts';

function namesIn(fix: RehearsedFix['fix']): string[] {
  if (fix.action === 'disallow') return fix.bots ?? fix.patterns;
  const { clients, paths } = fix;
  const agents = clients.by === 'agent' ? [...clients.patterns, ...clients.exceptions] : [];
  const addresses = clients.by === 'address' ? clients.addresses : [];
  return [...agents.map(({ text }) => text), ...addresses, ...(paths ?? [])];
}

/** The first fix is the one to prefer. Null if none gives anything to paste. */
export function offerOf(fixes: readonly RehearsedFix[], info: AnalysisInfo): Offer | null {
  const offer: Offer = {
    texts: {},
    rehearsals: {},
    names: fixes.flatMap(({ fix }) => namesIn(fix)),
  };
  for (const { fix, rehearsal, restoration } of fixes) {
    let texts: FixTexts;
    if (fix.action === 'disallow') {
      const { text, difference } = robotsTextOf(fix, info.settings);
      texts = { robots: text };
      offer.difference = difference;
    } else {
      texts = serverTexts(fix);
    }
    Object.assign(offer.texts, texts);
    for (const place of placesOf(texts)) offer.rehearsals[place] = rehearsal;
    if (restoration) offer.restoring = serverTexts(restoration);
  }
  return placesOf(offer.texts).length > 0 ? offer : null;
}

/** It stops no request, so there is nothing to rehearse. */
export function offerToRestore(cdn: Cdn | null): Offer {
  return { texts: serverTexts({ action: 'restore', cdn }), rehearsals: {}, names: [] };
}
