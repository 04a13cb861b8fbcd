import { literal, literals, sql } from '../../store/sql/text.ts';
import { ASSISTANT_DOMAINS, alternatives } from '../parts/assistants.ts';

const COUNTRY = String.raw`(com?\.)?[a-z]{2,3}`;

/** Whole names only: mail.google.com and docs.google.com are not searches. */
const SEARCH = [
  String.raw`(images\.|news\.)?google\.${COUNTRY}`,
  String.raw`(\w+\.)?search\.yahoo\.${COUNTRY}`,
  String.raw`(m\.)?yandex\.${COUNTRY}`,
  String.raw`(\w+\.)?(bing|duckduckgo|baidu|sogou|qwant|startpage)\.com`,
  String.raw`(m\.)?search\.(naver\.com|daum\.net|seznam\.cz|brave\.com|aol\.com)`,
  alternatives([
    'ya.ru',
    'ecosia.org',
    'kagi.com',
    'mojeek.com',
    'coccoc.com',
    'so.com',
    'ask.com',
  ]),
  alternatives(['petalsearch.com', 'com.google.android.googlequicksearchbox']),
];

const SOCIAL_DOMAINS = `facebook.com fb.com messenger.com instagram.com threads.net threads.com
  twitter.com x.com t.co linkedin.com lnkd.in reddit.com youtube.com youtu.be tiktok.com snapchat.com
  tumblr.com quora.com bsky.app mastodon.social whatsapp.com t.me telegram.org discord.com vk.com ok.ru
  weibo.com pin.it news.ycombinator.com`.split(/\s+/);

const SOCIAL = [
  String.raw`(.+\.)?(${alternatives(SOCIAL_DOMAINS)}|pinterest\.${COUNTRY})`,
  String.raw`(com|org)\.(facebook|instagram|twitter|linkedin|reddit|pinterest|telegram)(\..+)?`,
];

function matches(patterns: string[]): string {
  return `regexp_full_match(domain, ${literal(patterns.join('|'))})`;
}

/** The part of `referer` that names its site. There are few, so the dearer steps work on these. */
export const REFERER_SITE =
  "if(starts_with(referer, 'https://') OR starts_with(referer, 'http://'), split_part(referer, '/', 3), referer)";

/** The host of a `referer_site`, in lower case and without www. An Android app's is its package name. */
export const SITE_DOMAIN = String.raw`nullif(regexp_extract(
  lower(referer_site[:100]), '^(?:[a-z][a-z0-9+.-]*://)?(?:[^/?#@]*@)?(?:www\.)?(\[[^\]]*\]|[^/?#:]*)', 1
), '')`;

/** The kind of a `domain` that is known to all sites, or NULL. */
export const KNOWN_KIND = sql`
  CASE
    WHEN domain IN (${literals(ASSISTANT_DOMAINS)}) THEN 'AI'
    WHEN ${matches(SEARCH)} THEN 'search'
    WHEN ${matches(SOCIAL)} THEN 'social'
  END`;
