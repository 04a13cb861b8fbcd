import { countDistinct, largestBy } from '../../../platform/collections.ts';
import { isPlaceName } from '../shape.ts';
import { isAlways, mostly, type Part } from '../value-kinds.ts';
import type { Assignment } from './assignment.ts';

export function findRequest(found: Assignment): void {
  if (!found.has('url')) found.take('request', found.like('request', 0.5)[0]);
  if (found.has('request')) return;
  found.take('method', found.like('method')[0]);
  const targets = found.like('url').filter(isAlways);
  const paths = targets.filter((part) => mostly(part, (value) => value.startsWith('/')));
  // Of two full URLs, the referer is the one that is sometimes missing, or from other sites.
  const steadiness = ({ filled }: Part): number =>
    filled.length - countDistinct(filled, (url) => url.split('/')[2]);
  const [best, second] = largestBy(targets, steadiness);
  const afterMethod = (paths.length > 0 ? paths : targets).find(
    (part) => part === found.after('method'),
  );
  const isTied = best && second && steadiness(best) === steadiness(second);
  if (!found.has('url') && !afterMethod && paths.length === 0 && isTied) {
    found.doubt = `${best.name} and ${second.name} could each be the URL or the referer.`;
  }
  found.take(
    'url',
    afterMethod ?? largestBy(paths, ({ filled }) => new Set(filled).size)[0] ?? best,
  );

  findQuery(found);
}

function findQuery(found: Assignment): void {
  const hasOwnQuery = found.parts.get('url')?.filled.some((url) => url.includes('?'));
  if (hasOwnQuery || found.has('query')) return;
  const queries = found.like('query');
  const isPlain = (part: Part): boolean =>
    part === found.after('url') || mostly(part, (value) => value.startsWith('?'));
  const plain = queries.find(isPlain);
  const unsure = queries.find((part) => isPlaceName(part.name) && !isAlways(part));
  if (!plain && unsure) found.doubt = `${unsure.name} could be the query string, or a cookie.`;
  found.take('query', plain);
}
