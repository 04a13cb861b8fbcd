import type { AgentPattern } from '../fix.ts';
import type { Condition } from './conditions.ts';
import { byteLength } from './rules.ts';

// Regular expressions need a paid plan, so each value has a comparison of its own.

const LONGEST_EXPRESSION = 4096;
const AGENT = 'lower(http.user_agent)';
const PATH = 'http.request.uri.path';

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function anyOf(comparisons: readonly string[]): string {
  return `(${comparisons.join(' or ')})`;
}

function agentComparison({ text, atStart, atEnd }: AgentPattern): string {
  // Cloudflare's lower() changes only ASCII.
  const value = quoted(text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
  if (atStart && atEnd) return `${AGENT} eq ${value}`;
  if (atStart) return `starts_with(${AGENT}, ${value})`;
  if (atEnd) return `ends_with(${AGENT}, ${value})`;
  return `${AGENT} contains ${value}`;
}

/** Cloudflare compares encoded paths, and leaves reserved characters as the client spelled them. */
function spellingsOf(path: string): string[] {
  const fullyEncoded = path.split('/').map(encodeURIComponent).join('/');
  const leastEncoded = path.replace(/[^\w.~:/[\]@!$&'()*+,;=-]/gu, encodeURIComponent);
  return [...new Set([leastEncoded, fullyEncoded])];
}

function pathComparisons(path: string): string[] {
  return [`${PATH} eq ${quoted(path)}`, `starts_with(${PATH}, ${quoted(`${path}/`)})`];
}

function expressionOf(condition: Condition): string {
  switch (condition.kind) {
    case 'agent':
      return anyOf(condition.values.map(agentComparison));
    case 'not-agent':
      return `not ${anyOf(condition.values.map(agentComparison))}`;
    case 'address':
      return `ip.src in {${condition.values.join(' ')}}`;
    case 'path':
      return anyOf(condition.values.flatMap(spellingsOf).flatMap(pathComparisons));
    case 'not-robots':
      return `${PATH} ne "/robots.txt"`;
  }
}

/** Null if it is longer than Cloudflare accepts. */
export function cloudflareRefusal(conditions: readonly Condition[]): string | null {
  const expression = conditions.map(expressionOf).join(' and ');
  return byteLength(expression) > LONGEST_EXPRESSION ? null : expression;
}
