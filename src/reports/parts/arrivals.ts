import { SEARCH_DOMAIN } from '../../../bots/referers.ts';
import { allOf, type Condition, not, on } from '../../store/read/requests/expression.ts';
import { literal } from '../../store/sql/text.ts';

// Tests for who made a request, and how it came about.

export const BROWSER: Condition = {
  sql: 'bot IS NULL AND user_agent IS NOT NULL',
  stored: 'is_browser',
  reads: ['is_browser'],
};
export const PERSON: Condition = allOf([BROWSER, on('noise', 'noise IS NULL')]);

const SEARCH_REFERER = String.raw`(?i)^((https?|android-app)://)?(www\.)?(${SEARCH_DOMAIN})([/:?]|$)`;
const AD_CLICK =
  '[?&](gclid|gclsrc|dclid|gbraid|wbraid|gad_source|gad_campaignid|msclkid|yclid|bd_vid)=';

/** A person's GET of a page, from a search engine. An ad's click and a redirect are not visits. */
export const SEARCH_VISIT: Condition[] = [
  on('referer', `regexp_matches(referer, ${literal(SEARCH_REFERER)})`),
  PERSON,
  on(['resource', 'method'], "resource = 'html' AND coalesce(method, 'GET') = 'GET'"),
  on('status', 'coalesce(status // 100 <> 3 OR status = 304, true)'),
  not(on('url', `contains(url, '=') AND regexp_matches(url, ${literal(AD_CLICK)})`)),
];
