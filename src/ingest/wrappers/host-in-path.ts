import { isBanner } from '../formats/kit/other-lines.ts';
import type { Wrapper } from './wrapper.ts';

/** A site's name. It needs three parts or a common ending, so that /index.php/shoes does not match. */
const SITE = String.raw`(?:[a-z\d-]+\.){2,}[a-z]{2,}|[a-z\d-]+\.(?:com|net|org)`;
const HOST_IN_PATH = new RegExp(String.raw`(?<=["\t][A-Z]{3,7}[ \t])/(${SITE})(?=/)`);
const LINES_PER_SITE = 10;

/** Akamai's Log Delivery puts the site's name before every path: "GET /www.example.com/shoes". */
export const hostInPath: Wrapper = {
  name: 'site name before the path',
  unwrap: (line) => (HOST_IN_PATH.test(line) ? line.replace(HOST_IN_PATH, 'https://$1') : null),
  // A site about other sites has such paths of its own, but with many names, and other paths too.
  isAround(lines) {
    const entries = lines.filter((line) => !isBanner(line));
    const sites = new Set(entries.map((line) => HOST_IN_PATH.exec(line)?.[1]));
    return !sites.has(undefined) && sites.size <= Math.ceil(entries.length / LINES_PER_SITE);
  },
};
