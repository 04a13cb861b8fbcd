import { groupBy, largestBy, median, shareWhere } from '../../../platform/collections.ts';
import { escapeRegex } from '../../../platform/escape-regex.ts';
import { robotsText } from '../../../site/robots/amend.ts';
import {
  isFacet,
  type ParameterUse,
  parameterUses,
  withParameters,
} from '../../../site/segments/parameters.ts';
import {
  IDENTITY_PARAMETER,
  LISTING_DIRECTORIES,
  PAGING_PARAMETER,
  SESSION_PARAMETER,
  TRACKING_PARAMETER,
  VARIANT_DIRECTORY,
} from '../../../site/segments/vocabulary.ts';
import { pathOf } from '../../../site/shape/sampled-request.ts';
import { listed } from '../../parts/words.ts';

export type TrapKind = 'facets' | 'sessions' | 'calendar' | 'paging' | 'loop' | 'variants';

/** URLs that a site can make without end. Whether they do harm is for the rule to measure. */
export interface TrapShape {
  kind: TrapKind;
  /** As in "under /filter/". */
  where: string;
  regex: string;
  /** Ways to disallow it, each a list of robots.txt patterns, the widest first. */
  disallows: string[][];
}

export interface CrawledUrl {
  url: string;
  /** It was also crawled with no query. */
  isPathCrawled: boolean;
}

/** Puts log text into a sentence. */
type Quote = (text: string) => string;

const FEWEST_URLS = 20;
const MOST_NAMES = 12;
/** No listing that people page through is this long, unless a crawler has been through all of it. */
const DEEP_PAGE = 300;
const SESSION_IN_PATH = String.raw`;(?:jsessionid|JSESSIONID|sid)=|/\(S\(`;
const LIST_SEPARATOR = /,|\||;|%2C|%7C|%3B/i;
const DATE = /(?:^|\D)(19\d\d|2\d\d\d)[-/]?(?:0?[1-9]|1[0-2])(?:[-/]?\d\d)?\/?$/;

/** Reads distinct URLs that were crawled. `year` is the log's. */
export function findTrapShapes(crawled: CrawledUrl[], year: number, quote: Quote): TrapShape[] {
  const urls = crawled.map(({ url }) => url);
  const pages = crawled.filter(({ isPathCrawled }) => isPathCrawled).map(({ url }) => pathOf(url));
  const uses = largestBy(parameterUses(urls), (use) => use.urls.length);
  const directories = [...groupBy(urls, directoryOf)].filter(
    ([directory, members]) => directory !== '' && members.length >= FEWEST_URLS,
  );
  return [
    ...sessionsInPaths(urls),
    ...inParameters(uses, new Set(pages), year, quote),
    ...directories.flatMap(
      ([directory, members]) => inDirectory(directory, members, year, quote) ?? [],
    ),
  ];
}

function sessionsInPaths(urls: string[]): TrapShape[] {
  const marks = urls.flatMap((url) => new RegExp(SESSION_IN_PATH).exec(url)?.[0] ?? []);
  if (marks.length < FEWEST_URLS) return [];
  const disallows = [[...new Set(marks)].map((mark) => `/*${mark.replace(/^\//, '')}`)];
  return [
    { kind: 'sessions', where: 'with a session id in the path', regex: SESSION_IN_PATH, disallows },
  ];
}

function inParameters(
  uses: ParameterUse[],
  crawled: Set<string>,
  year: number,
  quote: Quote,
): TrapShape[] {
  const kinds = groupBy(uses, (use) => parameterKind(use, crawled, year));
  return [...kinds].flatMap(([kind, ofKind]) => {
    if (kind === null) return [];
    const names = ofKind.slice(0, MOST_NAMES).map(({ name }) => name);
    const patterns = names.map(robotsText).flatMap((name) => [`/*?${name}=`, `/*&${name}=`]);
    // Later pages lead to real content, and an unknown parameter may choose it.
    const canDisallow = kind !== 'paging' && kind !== 'variants';
    const quoted = names.slice(0, 4).map((name) => `"${quote(name)}"`);
    return {
      kind,
      where: `with the parameter${names.length > 1 ? 's' : ''} ${listed(names.length > 4 ? [...quoted, 'others'] : quoted)}`,
      regex: withParameters(names),
      disallows: canDisallow ? [patterns, patterns.filter((pattern) => pattern.includes('&'))] : [],
    };
  });
}

function parameterKind(use: ParameterUse, crawled: Set<string>, year: number): TrapKind | null {
  const { name, urls, values, pathCount } = use;
  if (PAGING_PARAMETER.test(name)) {
    return /^(start|offset)$/i.test(name) || !isEndless(values.map(Number)) ? null : 'paging';
  }
  if (TRACKING_PARAMETER.test(name)) return null;
  if (values.length < FEWEST_URLS) return isFacet(use) ? 'facets' : null;
  if (areFarDates(values, year)) return 'calendar';

  const addsToPages = shareWhere(urls, (url) => crawled.has(pathOf(url))) >= 0.5;
  const isRandom =
    shareWhere(values, (value) => /^(?=.*\d)(?=.*[a-z])[a-z\d]{16,}$/i.test(value)) > 0.9;
  const isSession = SESSION_PARAMETER.test(name)
    ? addsToPages || isRandom
    : addsToPages && isRandom;
  if (isSession && (pathCount > 1 || SESSION_PARAMETER.test(name))) return 'sessions';
  if (isFacet(use)) return 'facets';
  return addsToPages && !IDENTITY_PARAMETER.test(name) && urls.length >= 5 * pathCount
    ? 'variants'
    : null;
}

function isEndless(pages: number[]): boolean {
  const deep = new Set(pages.filter((page) => page >= DEEP_PAGE));
  return deep.size >= FEWEST_URLS && median(pages.filter(Number.isFinite)) >= DEEP_PAGE;
}

/** An archive's dates are those of its posts. A calendar's run on into years with nothing in them. */
function areFarDates(texts: string[], year: number): boolean {
  const years = texts.map((text) => Number(DATE.exec(text)?.[1]));
  const isFar = (each: number): boolean => each > year + 1 || each < 1990;
  // Plain ids can pass for dates, but seldom nearly all of them.
  return shareWhere(years, Number.isFinite) >= 0.8 && shareWhere(years, isFar) >= 0.25;
}

/** The first directory that is no device or language, or a facets' directory further down. */
function directoryOf(url: string): string {
  const parts = pathOf(url).split('/').slice(1, -1);
  const start = parts.findIndex((part) => !VARIANT_DIRECTORY.test(part));
  if (start < 0) return '';
  return parts.find((part) => LISTING_DIRECTORIES.facets.test(part)) ?? parts[start] ?? '';
}

function inDirectory(
  directory: string,
  urls: string[],
  year: number,
  quote: Quote,
): TrapShape | null {
  const paths = [...new Set(urls.map(pathOf))];
  if (paths.length < FEWEST_URLS) return null;
  const marker = `/${directory}/`;
  const restOf = (path: string): string => path.slice(path.indexOf(marker) + marker.length);
  const prefixes = [
    ...new Set(paths.map((path) => path.slice(0, -restOf(path).length || undefined))),
  ];
  const isAnywhere = prefixes.length > 4;
  const starts = isAnywhere ? [`/*${robotsText(marker)}`] : prefixes.sort().map(robotsText);
  const start = isAnywhere ? escapeRegex(marker) : `^(${prefixes.map(escapeRegex).join('|')})`;
  const where = `under ${listed((isAnywhere ? [marker] : prefixes).map(quote))}`;
  const shape = (kind: TrapKind, rest: string, ...endings: string[][]): TrapShape => ({
    kind,
    where,
    regex: start + rest,
    disallows: endings.map((ends) => starts.flatMap((each) => ends.map((end) => each + end))),
  });

  const rests = paths.map(restOf);
  if (shareWhere(paths, repeatsItself) >= 0.5) return shape('loop', '([^/?]+/){3}');
  if (areFarDates(rests, year))
    return shape('calendar', String.raw`([^?]*\D)?(19|2\d)\d\d[-/]?\d`, ['1', '2']);
  const pages = rests.flatMap((rest) => /(?:^|\/)page[/-](\d+)\/?$/.exec(rest)?.[1] ?? []);
  if (pages.length >= rests.length / 2) {
    return isEndless(pages.map(Number)) ? shape('paging', String.raw`([^?]*/)?page[/-]\d+`) : null;
  }
  if (!LISTING_DIRECTORIES.facets.test(directory) && !areCombinations(rests)) return null;
  const separators = [...new Set(rests.flatMap((rest) => LIST_SEPARATOR.exec(rest)?.[0] ?? []))];
  const lists = separators.map((mark) => `*${mark}*${mark}`);
  // Under a directory of any other name, the shorter URLs are its categories.
  const whole = LISTING_DIRECTORIES.facets.test(directory) ? [['']] : [];
  return shape('facets', '[^?]', ...whole, lists.length > 0 ? lists : ['*/*/*/']);
}

function repeatsItself(path: string): boolean {
  const words = path.split('/').filter((part) => /\D/.test(part));
  return [...groupBy(words, (word) => word).values()].some(({ length }) => length >= 3);
}

/** A product or post has an id or a slug of its own. A mixture of filters has no part of its own. */
function areCombinations(rests: string[]): boolean {
  const partsOf = (rest: string): string[] => [
    ...new Set(rest.split(/[/,|;+_]|%2C|%7C|%3B/i).filter(Boolean)),
  ];
  const all = rests.map(partsOf);
  const uses = groupBy(all.flat(), (part) => part);
  const isMixture = (parts: string[]): boolean => {
    const words = parts.filter((part) => /\D/.test(part));
    const own = parts.filter((part) => (uses.get(part)?.length ?? 0) < 3);
    return words.length >= 3 && own.length <= parts.length / 10;
  };
  return shareWhere(all, isMixture) >= 0.6;
}
