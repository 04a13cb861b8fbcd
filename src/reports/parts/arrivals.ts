import { SEARCH_DOMAIN } from '../../../bots/referers.ts';
import { HAS_AGENT } from '../../store/read/requests/shortcuts.ts';
import { literal } from '../../store/sql/text.ts';

// SQL tests for how a request came about.

export const PERSON = `bot IS NULL AND ${HAS_AGENT} AND noise IS NULL`;

const SEARCH_REFERER = String.raw`(?i)^((https?|android-app)://)?(www\.)?(${SEARCH_DOMAIN})([/:?]|$)`;
const AD_CLICK =
  '[?&](gclid|gclsrc|dclid|gbraid|wbraid|gad_source|gad_campaignid|msclkid|yclid|bd_vid)=';

/** A person's GET of a page, from a search engine. An ad's click and a redirect are not visits. */
export const SEARCH_VISIT = [
  `regexp_matches(referer, ${literal(SEARCH_REFERER)})`,
  `${PERSON} AND resource = 'html' AND coalesce(method, 'GET') = 'GET'
    AND coalesce(status // 100 <> 3 OR status = 304, true)
    AND NOT regexp_matches(url, ${literal(AD_CLICK)})`,
];
