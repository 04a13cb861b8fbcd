/** How many of one sitemap's URLs anybody asked for. The home page, which every site has, is left out. */
interface Overlap {
  sitemap: string;
  listed: number;
  requested: number;
}

const ALMOST_NONE = 0.05;
const NAMES_SHOWN = 3;

/** For a log that names no host, where this is the only sign of another site's sitemap. */
export function describeStrangers(overlaps: Overlap[]): string | null {
  const strangers = overlaps.filter(({ listed, requested }) => requested < listed * ALMOST_NONE);
  if (strangers.length === 0) return null;
  const total = (count: 'listed' | 'requested'): string =>
    strangers.reduce((sum, overlap) => sum + overlap[count], 0).toLocaleString('en');
  const names = strangers.slice(0, NAMES_SHOWN).map(({ sitemap }) => sitemap);
  const others =
    strangers.length > NAMES_SHOWN ? ` and ${strangers.length - NAMES_SHOWN} more` : '';
  return (
    `Almost none of the URLs in ${names.join(', ')}${others} occur in this log ` +
    `(${total('requested')} of ${total('listed')}, the home page aside). The log names no host, ` +
    "so any sitemap is taken as the site's: check that they belong together."
  );
}
