import { parseAddress } from '../../../bots/addresses.ts';
import type { FixTexts } from './places.ts';

const lines = (...parts: (string | string[])[]): string => parts.flat().join('\n');

/**
 * Log text as a regular expression that needs no other escaping. As `\xHH`, a quote, space, brace or
 * `$` means nothing to nginx, Apache or Caddy, and PCRE and RE2 read it alike.
 */
function inert(text: string): string {
  return text.replace(/[^\w/\u0080-\uffff-]/g, (character) =>
    character === '.' ? '\\.' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function cloudflareString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** No rule can hold a control character, and an empty text would match every request. */
function usable(texts: readonly string[]): string[] {
  return [...new Set(texts)].filter((text) => text.trim() !== '' && !/\p{Cc}/u.test(text));
}

/** Refuses every agent that holds one of the tokens. They can still read robots.txt. */
export function blockAgents(tokens: readonly string[]): FixTexts {
  const names = usable(tokens);
  if (names.length === 0) return {};
  const pattern = `(${names.map(inert).join('|')})`;
  const tests = names.map(
    (name) => `lower(http.user_agent) contains ${cloudflareString(name.toLowerCase())}`,
  );
  return {
    nginx: lines(
      'set $unwanted_bot 0;',
      `if ($http_user_agent ~* "${pattern}") { set $unwanted_bot 1; }`,
      'if ($uri = /robots.txt) { set $unwanted_bot 0; }',
      'if ($unwanted_bot) { return 403; }',
    ),
    apache: lines(
      'RewriteEngine On',
      `RewriteCond %{HTTP_USER_AGENT} "${pattern}" [NC]`,
      'RewriteCond %{REQUEST_URI} !=/robots.txt',
      'RewriteRule ^ - [F]',
    ),
    caddy: lines(
      '@unwanted_bots {',
      `\theader_regexp User-Agent "(?i)${pattern}"`,
      '\tnot path /robots.txt',
      '}',
      'respond @unwanted_bots 403',
    ),
    cloudflare: `(${tests.join(' or ')}) and http.request.uri.path ne "/robots.txt"`,
  };
}

/** Refuses these paths, which are decoded, and all that is under them. */
export function blockPaths(decodedPaths: readonly string[]): FixTexts {
  const paths = usable(decodedPaths).filter((path) => /^\/[^/]/.test(path));
  if (paths.length === 0) return {};
  const pattern = `^/+(${paths.map((path) => inert(path.slice(1))).join('|')})(/|$)`;
  const tests = paths.map((path) => `http.request.uri.path contains ${cloudflareString(path)}`);
  return {
    nginx: `if ($uri ~ "${pattern}") { return 403; }`,
    apache: lines(
      'RewriteEngine On',
      `RewriteCond %{REQUEST_URI} "${pattern}"`,
      'RewriteRule ^ - [F]',
    ),
    caddy: lines(`@private_paths path_regexp "${pattern}"`, 'respond @private_paths 403'),
    cloudflare: tests.join(' or '),
  };
}

/** Pass the addresses through `safeToBlock` first. */
export function blockAddresses(candidates: readonly string[]): FixTexts {
  const addresses = candidates.filter(
    (ip) => /^[\da-f.:]+$/i.test(ip) && parseAddress(ip) !== null,
  );
  if (addresses.length === 0) return {};
  const conditions = addresses.map((ip) => `RewriteCond %{REMOTE_ADDR} =${ip}`);
  return {
    nginx: lines(addresses.map((ip) => `deny ${ip};`)),
    // Not `Require`, which would replace the site's own rules of access.
    apache: lines('RewriteEngine On', conditions.join(' [OR]\n'), 'RewriteRule ^ - [F]'),
    caddy: lines(
      `@unwanted_addresses remote_ip ${addresses.join(' ')}`,
      'respond @unwanted_addresses 403',
    ),
    cloudflare: `ip.src in {${addresses.join(' ')}}`,
  };
}
