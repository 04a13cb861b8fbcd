import { countDistinct, groupBy } from '../../platform/collections.ts';
import { escapeRegex } from '../../platform/escape-regex.ts';
import { pathOf } from '../shape/sampled-request.ts';
import {
  FACET_PARAMETER,
  IDENTITY_PARAMETER,
  PAGING_PARAMETER,
  TRACKING_PARAMETER,
} from './vocabulary.ts';

/** How some distinct URLs use one query parameter. */
export interface ParameterUse {
  name: string;
  urls: string[];
  values: string[];
  pathCount: number;
}

const FEWEST_FACET_URLS = 6;

function parametersOf(url: string): [name: string, value: string][] {
  const queryAt = url.indexOf('?');
  if (queryAt < 0) return [];
  return url
    .slice(queryAt + 1)
    .split('&')
    .map((pair): [string, string] => {
      const [name = '', ...value] = pair.split('=');
      return [name, value.join('=')];
    })
    .filter(([name]) => name !== '');
}

export function parameterUses(distinctUrls: readonly string[]): ParameterUse[] {
  const uses = distinctUrls.flatMap((url) =>
    parametersOf(url).map(([name, value]) => ({ url, name, value })),
  );
  return [...groupBy(uses, ({ name }) => name)].map(([name, ofName]) => ({
    name,
    urls: [...new Set(ofName.map(({ url }) => url))],
    values: [...new Set(ofName.map(({ value }) => value))],
    pathCount: countDistinct(ofName, ({ url }) => pathOf(url)),
  }));
}

/** A facet has few values, which come back again and again in different mixtures. */
export function isFacet({ name, urls, values, pathCount }: ParameterUse): boolean {
  if (FACET_PARAMETER.test(name)) return true;
  if ([PAGING_PARAMETER, TRACKING_PARAMETER, IDENTITY_PARAMETER].some((kind) => kind.test(name))) {
    return false;
  }
  const isMixed = urls.length >= 2 * values.length && urls.length >= 2 * pathCount;
  return isMixed && values.length > 1 && urls.length >= FEWEST_FACET_URLS;
}

/** A regular expression for the URLs that have any of these parameters. */
export function withParameters(names: readonly string[]): string {
  return `[?&](${names.map(escapeRegex).join('|')})=`;
}
