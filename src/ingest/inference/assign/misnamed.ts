import type { Field } from '../../fields/field.ts';
import { isBrowser, isInnerName, mostly, namesSite, type Part, varies } from '../value-kinds.ts';
import { isNotOurs, type NamedPart } from './by-name.ts';

const LEAST_BROWSER_SHARE = 0.3;

/**
 * The parts that have a field's name, but describe a shipper or a machine on the way, as
 * `"agent": "filebeat"` does. A name is doubted only if another part plainly holds its field.
 */
export function misnamedParts(parts: Part[], named: NamedPart[]): Part[] {
  const namedFor = (wanted: Field): Part[] =>
    named.flatMap(({ field, part }) => (field === wanted && part.filled.length > 0 ? part : []));

  const hasBrowsers = parts.some(
    (part) => !isNotOurs(part) && varies(part) && mostly(part, isBrowser, LEAST_BROWSER_SHARE),
  );
  const isOneProgram = (part: Part): boolean => !varies(part) && !mostly(part, isBrowser);
  const agents = hasBrowsers ? namedFor('userAgent').filter(isOneProgram) : [];

  const hosts = namedFor('host');
  const [referer] = namedFor('referer');
  const isSites = (part: Part): boolean => namesSite(part, referer);
  const isMachines = (part: Part): boolean => mostly(part, isInnerName) && !isSites(part);
  const machines = hosts.some(isSites) ? hosts.filter(isMachines) : [];
  return [...agents, ...machines];
}
