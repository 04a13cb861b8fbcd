import ipaddr from 'ipaddr.js';
import { addressBytes, parseAddress } from '../../../../bots/addresses.ts';
import type { AgentPattern, Clients, Refusal } from '../fix.ts';

/** No rule can hold a control character or half a surrogate pair, and every request holds ''. */
function isUsableText(text: string): boolean {
  return text.trim() !== '' && !/[\p{Cc}\p{Cs}]/u.test(text);
}

function usablePatterns(patterns: readonly AgentPattern[]): AgentPattern[] {
  const usable = patterns.filter(({ text }) => isUsableText(text));
  const keyOf = ({ text, atStart, atEnd }: AgentPattern): string =>
    `${Boolean(atStart)} ${Boolean(atEnd)} ${text}`;
  return [...new Map(usable.map((pattern) => [keyOf(pattern), pattern])).values()];
}

/** Rules compare addresses as text, so each is spelled as servers and proxies spell it. */
function usableAddresses(candidates: readonly string[]): string[] {
  const addresses = candidates.flatMap((candidate) => {
    const value = /^[\da-f.:]+$/i.test(candidate) ? parseAddress(candidate) : null;
    return value === null ? [] : ipaddr.fromByteArray(addressBytes(value)).toString();
  });
  return [...new Set(addresses)];
}

/** Servers resolve dot segments and doubled slashes first, so a rule with them would never match. */
function usablePaths(candidates: readonly string[]): string[] {
  const paths = candidates
    .map((path) => path.replace(/\/$/, ''))
    .filter((path) => isUsableText(path) && path.startsWith('/') && !/\/\.{0,2}(\/|$)/.test(path));
  return [...new Set(paths)];
}

function usableClients(clients: Clients): Clients | null {
  if (clients.by === 'anyone') return clients;
  if (clients.by === 'address') {
    const addresses = usableAddresses(clients.addresses);
    return addresses.length > 0 ? { by: 'address', addresses } : null;
  }
  const patterns = usablePatterns(clients.patterns);
  const exceptions = usablePatterns(clients.exceptions);
  const hasLostExceptions = clients.exceptions.length > 0 && exceptions.length === 0;
  return patterns.length > 0 && !hasLostExceptions ? { by: 'agent', patterns, exceptions } : null;
}

/** Without the values that no rule can hold. Null if that empties a list, or if it refuses all. */
export function usableRefusal(refusal: Refusal): Refusal | null {
  const clients = usableClients(refusal.clients);
  const paths = refusal.paths && usablePaths(refusal.paths);
  if (clients === null || paths?.length === 0) return null;
  if (clients.by === 'anyone' && paths === null) return null;
  return { action: 'refuse', clients, paths };
}
