import { agentRegex, pathRegex } from '../patterns.ts';
import { addressRegex } from './address-regex.ts';
import type { Condition } from './conditions.ts';
import { FORWARDED_FOR, type TrustedProxy } from './proxy.ts';
import type { Rule } from './rules.ts';

/** Caddy 2.6 cannot load the `client_ip` matcher, but reads the variable behind it as null. */
const ADDRESSES = `[{remote_host}, {vars.client_ip}, {header.${FORWARDED_FOR}}]`;

function matcherOf(condition: Condition): string {
  switch (condition.kind) {
    case 'agent':
      return `header_regexp User-Agent "(?i)${agentRegex(condition.values)}"`;
    case 'not-agent':
      return `not header_regexp User-Agent "(?i)${agentRegex(condition.values)}"`;
    case 'address': {
      const isListed = `ip != null && ip.matches(r'(?i)${addressRegex(condition.values)}')`;
      return `expression \`${ADDRESSES}.exists(ip, ${isListed})\``;
    }
    case 'path':
      return `path_regexp "${pathRegex(condition.values)}"`;
    case 'not-robots':
      return 'not path /robots.txt';
  }
}

/**
 * Caddy sorts directives by kind. `respond` and `handle` come after the site's rewrites, and can
 * lose to its own `handle`. Only `redir` answers before those, and takes a 403 only by placeholder.
 */
function linesOf({ name, conditions }: Rule): string[] {
  return [
    `@${name} {`,
    ...conditions.map((condition) => `\t${matcherOf(condition)}`),
    '}',
    `vars ${name} 403`,
    `redir @${name} "" {vars.${name}}`,
  ];
}

export function caddyRefusal(rules: readonly Rule[]): string {
  return [
    '# This answers 403. It uses redir, which Caddy runs before rewrite, handle and route.',
    ...rules.flatMap(linesOf),
  ].join('\n');
}

export function caddyRestoration({ networks, clientHeader, notes }: TrustedProxy): string {
  return [
    '# Global options, for the very top of the Caddyfile. They need Caddy 2.8.',
    '# If it has such a block already, put the servers part inside that.',
    ...notes,
    '{',
    '\tservers {',
    `\t\t${['trusted_proxies static', ...networks].join(' ')}`,
    // Without it Caddy believes the leftmost address, which the client wrote itself.
    '\t\ttrusted_proxies_strict',
    `\t\tclient_ip_headers ${clientHeader}`,
    '\t}',
    '}',
  ].join('\n');
}
