import { isAlways, isClock, mostly } from '../value-kinds.ts';
import type { Assignment } from './assignment.ts';

export function findTime(found: Assignment): void {
  const whole = found.like('time').filter(isAlways);
  const written = whole.filter(({ filled }) => filled[0]?.includes(':'));
  // A shipper's time comes before the server's own, which is the one with a month's name or a zone.
  const servers = written.find(({ filled }) => /\/[A-Za-z]{3}\//.test(filled[0] ?? ''));
  found.take(
    'time',
    servers ?? written[0] ?? found.free.find((part) => mostly(part, isClock)) ?? whole[0],
  );
  const time = found.parts.get('time') ?? found.parts.get('utcTime');
  if (time && mostly(time, isClock)) found.take('date', found.like('date')[0]);
  else if (time) found.parts.delete('date');
}
