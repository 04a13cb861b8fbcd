import { pathOf } from '../../site/shape/sampled-request.ts';
import type { Condition } from '../../store/read/requests/expression.ts';
import type { Inquiry } from '../report.ts';
import type { Refusal } from './fix.ts';
import type { RehearsedFix } from './rehearsal.ts';
import { narrowedFrom, type Rehearsal } from './rehearsal.ts';
import { refusedBy, rehearseOnUrls } from './rehearse.ts';

/** A URL's path as a server reads it: decoded, with doubled slashes and dot segments resolved. */
export function servedPath(url: string): string {
  const parts: string[] = [];
  for (const part of decoded(pathOf(url)).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/**
 * Closes the first of these lists of paths that has no bystanders, so give the widest first. `meant`
 * are the tests for the requests that the fix is for.
 */
export async function closePaths(
  inquiry: Inquiry,
  choices: readonly string[][],
  meant: Condition[],
): Promise<RehearsedFix[]> {
  let widest: Rehearsal | undefined;
  for (const paths of choices.filter(({ length }) => length > 0)) {
    const fix: Refusal = {
      action: 'refuse',
      clients: { by: 'anyone' },
      paths: [...new Set(paths)],
    };
    const rehearsal = await rehearseOnUrls(inquiry, refusedBy(fix), meant);
    widest ??= rehearsal;
    if (rehearsal.bystanders.length === 0)
      return [{ fix, rehearsal: narrowedFrom(widest, rehearsal) }];
  }
  return [];
}
