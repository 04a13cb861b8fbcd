import { agentRegex, pathRegex } from '../patterns.ts';
import { addressRegex } from './address-regex.ts';
import type { Condition } from './conditions.ts';
import { FORWARDED_FOR, type TrustedProxy } from './proxy.ts';
import { byteLength, type Rule } from './rules.ts';

/** nginx reads its configuration through a buffer of this size, which a parameter must fit. */
const LONGEST_LINE_BYTES = 4096;

/** True of the requests for which the condition fails. */
function failureOf(condition: Condition, addressesVariable: string): string {
  switch (condition.kind) {
    case 'agent':
      return `$http_user_agent !~* "${agentRegex(condition.values)}"`;
    case 'not-agent':
      return `$http_user_agent ~* "${agentRegex(condition.values)}"`;
    case 'address':
      return `${addressesVariable} !~* "${addressRegex(condition.values)}"`;
    case 'path':
      return `$uri !~ "${pathRegex(condition.values)}"`;
    case 'not-robots':
      // The rule runs again after try_files, when $uri is the front controller's.
      return '$request_uri ~ "^/robots\\.txt(\\?|$)"';
  }
}

/** Not `deny`: a block's list replaces the list of the block around it. And `if` has no "and". */
function linesOf({ name, conditions }: Rule): string[] {
  const verdict = `$${name}`;
  const addresses = `$${name}_from`;
  const needsAddresses = conditions.some(({ kind }) => kind === 'address');
  return [
    `set ${verdict} 1;`,
    ...(needsAddresses ? [`set ${addresses} "$remote_addr,$http_x_forwarded_for";`] : []),
    ...conditions.map(
      (condition) => `if (${failureOf(condition, addresses)}) { set ${verdict} 0; }`,
    ),
    `if (${verdict}) { return 403; }`,
  ];
}

/** Null if nginx could not load it. */
export function nginxRefusal(rules: readonly Rule[]): string | null {
  const lines = rules.flatMap(linesOf);
  return lines.some((line) => byteLength(line) > LONGEST_LINE_BYTES) ? null : lines.join('\n');
}

export function nginxRestoration({ networks, clientHeader, notes }: TrustedProxy): string {
  return [
    ...notes,
    ...networks.map((network) => `set_real_ip_from ${network};`),
    `real_ip_header ${clientHeader};`,
    ...(clientHeader === FORWARDED_FOR ? ['real_ip_recursive on;'] : []),
  ].join('\n');
}
