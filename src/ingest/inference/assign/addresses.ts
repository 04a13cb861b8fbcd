import { differ, isAlways, mostly, namesVisitor, type Part, varies } from '../value-kinds.ts';
import type { Assignment } from './assignment.ts';

export function findAddresses(found: Assignment): void {
  const isPublic = ({ filled }: Part): boolean => filled.some(namesVisitor);
  // Half must be visitors' addresses, since a column of a CDN's also holds a few who went round it.
  const isMostlyPublic = (part: Part): boolean => mostly(part, namesVisitor, 0.5);
  const isList = ({ filled }: Part): boolean => filled.some((value) => value.includes(','));
  const all = found.like('address');
  // If some column of addresses varies, a public address that never does is the server's own.
  const candidates = all.some(varies) ? all.filter((part) => varies(part) || !isPublic(part)) : all;
  const peers = candidates.filter((part) => isAlways(part) && !isList(part));
  const [client = peers.find(isPublic), rival] = peers.filter(isMostlyPublic);
  if (!found.has('address')) {
    if (client && rival && differ(client, rival) && client !== found.all[0])
      found.doubt = `${client.name} and ${rival.name} could each be the client.`;
    found.take('address', client ?? peers[0] ?? candidates[0]);
  }
  const peer = found.parts.get('address');
  const others = candidates.filter((part) => part !== peer && isPublic(part));
  found.take(
    'forwarded',
    others.find((part) => isList(part) || !isAlways(part) || (peer && !isMostlyPublic(peer))),
  );
}
