import { count, type Requests, type Scope } from '../../store/read/requests/requests.ts';
import { visitScope } from './scopes.ts';

/** Visits from search as `arrivals`, by `host`, `url` and `status`. Finding them takes every request. */
export function visitsByUrl(requests: Requests, scope: Scope = visitScope()): string {
  return requests.cached((all) =>
    all.group({ ...scope, by: ['url', 'status'], measures: { arrivals: count() } }),
  );
}
