import { type LoginEndpoint, loginEndpointOf } from './logins.ts';
import { OWN_JOB } from './own-agents.ts';
import { PLATFORM_SIGNS, type Probe, probeFor, USER_BY_NUMBER } from './probes.ts';

/** A URL that may be noise, and how the site answered it. */
export interface SuspectUrl {
  url: string;
  /** The sizes of its successful answers. Null is a size that was not logged. */
  sizes: (number | null)[];
  /** It was answered with a redirect, a 401 or a 403: there may be something behind it. */
  isGuarded: boolean;
  isMissing: boolean;
  /** Some page other than a home page links to it. */
  isLinked: boolean;
}

export interface UrlVerdict {
  /** `hint` is a missing script or a numbered user: no probe alone, but scanners ask for many. */
  role: 'probe' | 'hint' | 'job' | LoginEndpoint;
  probe: Probe | null;
  /** What a probe got for a 200: the thing itself, or the page that the site gives for any path. */
  answer: 'served' | 'catch-all' | null;
}

/** A page that echoes the path, or holds a token, differs a little each time. */
const SIZE_TOLERANCE = 0.04;
const SMALLEST_PAGE_BYTES = 400;
const SIGNS = Object.entries(PLATFORM_SIGNS).map(([name, sign]) => ({
  name,
  pattern: new RegExp(sign, 'i'),
}));
const JOB = new RegExp(OWN_JOB, 'i');
const USER = new RegExp(USER_BY_NUMBER, 'i');
const ASSET = /\.(css|js|png|jpe?g|gif|svg|ico|woff2?)(\?|$)/i;

/** Judges the URLs together, since what one got tells how to read another's answer. */
export function createUrlJudge(
  suspects: readonly SuspectUrl[],
  homeSizes: readonly number[],
): (suspect: SuspectUrl) => UrlVerdict | null {
  const isCatchAll = catchAllTest(suspects, homeSizes);
  const isServed = ({ sizes }: SuspectUrl): boolean => sizes.some((size) => !isCatchAll(size));
  const platforms = new Set(suspects.filter(isServed).map(({ url }) => platformOf(url)));

  function isProbe(suspect: SuspectUrl, { name, kind }: Probe): boolean {
    if (kind === 'attack') return true;
    if (kind === 'secret') return !(isServed(suspect) && suspect.isLinked);
    if (isServed(suspect) || ASSET.test(suspect.url)) return false;
    const mayExist = suspect.isGuarded || (!suspect.isMissing && suspect.sizes.length === 0);
    return !(platforms.has(name) && mayExist);
  }

  return (suspect) => {
    const { url, sizes } = suspect;
    const probe = probeFor(url);
    if (probe && isProbe(suspect, probe)) {
      // What is in a query is ignored by the real page that it is sent to. An empty answer is a
      // script that ran, and gave nothing away.
      const isInQuery = probeFor(url.split('?', 1)[0] ?? '') === null;
      if (probe.kind === 'attack' || isInQuery || sizes.every((size) => size === 0)) {
        return { role: 'probe', probe, answer: null };
      }
      const isReal = sizes.some((size) => size !== 0 && !isCatchAll(size));
      return { role: 'probe', probe, answer: isReal ? 'served' : 'catch-all' };
    }
    const exists = !USER.test(url) && (sizes.length > 0 || !suspect.isMissing);
    const role = exists ? (JOB.test(url) ? 'job' : loginEndpointOf(url)) : 'hint';
    return role && { role, probe: null, answer: null };
  };
}

function platformOf(url: string): string | undefined {
  return probeFor(url)?.name ?? SIGNS.find(({ pattern }) => pattern.test(url))?.name;
}

/** A size is a catch-all's if the home page has it, or if probes for unrelated things got it. */
function catchAllTest(
  suspects: readonly SuspectUrl[],
  homeSizes: readonly number[],
): (size: number | null) => boolean {
  const probesBySize = new Map<number | null, Set<Probe>>();
  const secretPathsBySize = new Map<number | null, Set<string>>();
  for (const { url, sizes } of suspects) {
    const probe = probeFor(url);
    if (!probe || probe.kind === 'attack') continue;
    for (const size of sizes) {
      probesBySize.set(size, (probesBySize.get(size) ?? new Set()).add(probe));
      if (probe.kind !== 'secret') continue;
      const [path = ''] = url.replace(/\/+/g, '/').split('?');
      secretPathsBySize.set(size, (secretPathsBySize.get(size) ?? new Set()).add(path));
    }
  }
  const known = new Map<number | null, boolean>();
  return (size) => {
    const verdict =
      known.get(size) ??
      (homeSizes.some((home) => isNear(home, size)) ||
        countNear(probesBySize, size) >= (size === null ? 3 : 2) ||
        // A repository's files can be alike in size, so this takes equal sizes.
        (size !== null &&
          (secretPathsBySize.get(size)?.size ?? 0) >= 3 &&
          size > SMALLEST_PAGE_BYTES));
    known.set(size, verdict);
    return verdict;
  };
}

function isNear(one: number | null, other: number | null): boolean {
  if (one === null || other === null) return one === other;
  return one > 0 && Math.abs(one - other) <= SIZE_TOLERANCE * one;
}

function countNear<Item>(bySize: Map<number | null, Set<Item>>, size: number | null): number {
  const near = [...bySize].filter(([other]) => isNear(other, size));
  return new Set(near.flatMap(([, items]) => [...items])).size;
}
