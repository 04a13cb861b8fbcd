export const ROUTINE_START = String.raw`^/(favicon\.|apple-touch-icon|robots\.txt|(app-)?ads\.txt|(humans|security|llms(-full)?)\.txt|sellers\.json|browserconfig\.xml|crossdomain\.xml|sitemap[^/]*$|\.well-known/|apple-app-site-association|[Aa]utodiscover/|amp_preconnect_polyfill)`;
export const SOURCE_MAP_ENDING = '.map';

/** What browsers and crawlers ask every site for, unbidden. A miss there is no fault of the site's. */
export const ROUTINE_URL = {
  pattern: `${ROUTINE_START}|\\${SOURCE_MAP_ENDING}$`,
  examples: ['/favicon.ico', '/ads.txt', '/.well-known/traffic-advice', '/js/app.js.map'],
};

const CONSONANT = '[bcdfghjklmnpqrstvwxz]';

/** A name that a crawler makes up, to see how the site answers for a page that does not exist. */
export const MADE_UP_URL = {
  pattern: String.raw`^/((google|noexist_|yandex_)[0-9a-f]{16}|[a-z]*(${CONSONANT}{5}|[jq]${CONSONANT}|[bcdfghkmpvwxz]j|[vx][bgkmvwz])[a-z]*)\.html?$|^/(BingSiteAuth\.xml|SlurpConfirm404)`,
  examples: ['/xkqjzvbnwpfh.html', '/ouqvaehtlim.html', '/noexist_0123456789abcdef.html'],
};
