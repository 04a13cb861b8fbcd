import { agentRegex, pathRegex } from '../patterns.ts';
import { addressRegex } from './address-regex.ts';
import type { Condition } from './conditions.ts';
import { FORWARDED_FOR, type TrustedProxy } from './proxy.ts';
import { byteLength, type Rule } from './rules.ts';

/** In .htaccess, with the lines that continue it. A longer one makes every request fail. */
const LONGEST_DIRECTIVE_BYTES = 8190;

// Any other way to read a header names it in each response's Vary, which splits caches.
const AGENT = '%{req_novary:User-Agent}';
const ADDRESSES = `'%{REMOTE_ADDR},%{req_novary:${FORWARDED_FOR}}'`;

function expressionOf(condition: Condition): string {
  switch (condition.kind) {
    case 'agent':
      return `${AGENT} =~ m#${agentRegex(condition.values)}#i`;
    case 'not-agent':
      return `${AGENT} !~ m#${agentRegex(condition.values)}#i`;
    case 'address':
      return `${ADDRESSES} =~ m#${addressRegex(condition.values)}#i`;
    case 'path':
      return `%{REQUEST_URI} =~ m#${pathRegex(condition.values)}#`;
    case 'not-robots':
      // The rule runs again after a rewrite, when REQUEST_URI is the front controller's.
      return '%{THE_REQUEST} !~ m#^\\S+ /robots\\.txt[? ]#';
  }
}

/**
 * Not mod_rewrite: a subfolder's rules replace ours, and to make it inherit ours would hand it the
 * site's as well. <If> is merged last, and leaves alone the requests that it does not match.
 */
function sectionOf({ conditions }: Rule): string {
  const expression = conditions.map(expressionOf).join(' \\\n    && ');
  return [`<If "${expression}">`, '  Require all denied', '</If>'].join('\n');
}

/** Null if Apache could not load it. */
export function apacheRefusal(rules: readonly Rule[]): string | null {
  const sections = rules.map(sectionOf);
  const isTooLong = sections.some((section) => byteLength(section) > LONGEST_DIRECTIVE_BYTES);
  return isTooLong ? null : sections.join('\n');
}

export function apacheRestoration({ networks, clientHeader, notes }: TrustedProxy): string {
  // With no trusted address, Apache would believe the header from anyone.
  const trusted = networks.length > 0 ? networks : ['127.0.0.1'];
  return [
    '# In the virtual host, not .htaccess. Enable mod_remoteip, and log %a in place of %h.',
    ...notes,
    `RemoteIPInternalProxy ${trusted.join(' ')}`,
    `RemoteIPHeader ${clientHeader}`,
  ].join('\n');
}
