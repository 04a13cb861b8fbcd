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
  const probed = new Map(suspects.map((suspect) => [suspect, probeFor(suspect.url)]));
  const isCatchAll = catchAllTest(probed, homeSizes);
  const isServed = ({ sizes }: SuspectUrl): boolean => sizes.some((size) => !isCatchAll(size));
  const platforms = new Set(
    suspects
      .filter(isServed)
      .map((suspect) => probed.get(suspect)?.name ?? platformSignedBy(suspect.url)),
  );

  function isProbe(suspect: SuspectUrl, { name, kind }: Probe): boolean {
    if (kind === 'attack') return true;
    if (kind === 'secret') return !(isServed(suspect) && suspect.isLinked);
    if (isServed(suspect) || ASSET.test(suspect.url)) return false;
    const mayExist = suspect.isGuarded || (!suspect.isMissing && suspect.sizes.length === 0);
    return !(platforms.has(name) && mayExist);
  }

  return (suspect) => {
    const { url, sizes } = suspect;
    const probe = probed.get(suspect);
    if (probe && isProbe(suspect, probe)) {
      // What is in a query is ignored by the real page that it is sent to. An empty answer is a
      // script that ran, and gave nothing away.
      const isInQuery = url.includes('?') && probeFor(url.split('?', 1)[0] ?? '') === null;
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

function platformSignedBy(url: string): string | undefined {
  return SIGNS.find(({ pattern }) => pattern.test(url))?.name;
}

/** A size is a catch-all's if the home page has it, or if probes for unrelated things got it. */
function catchAllTest(
  probed: ReadonlyMap<SuspectUrl, Probe | null>,
  homeSizes: readonly number[],
): (size: number | null) => boolean {
  const sizesByProbe = new Map<Probe, Set<number | null>>();
  const secretPathsBySize = new Map<number | null, Set<string>>();
  for (const [{ url, sizes }, probe] of probed) {
    if (!probe || probe.kind === 'attack') continue;
    for (const size of sizes) {
      sizesByProbe.set(probe, (sizesByProbe.get(probe) ?? new Set()).add(size));
      if (probe.kind !== 'secret') continue;
      const [path = ''] = url.replace(/\/+/g, '/').split('?');
      secretPathsBySize.set(size, (secretPathsBySize.get(size) ?? new Set()).add(path));
    }
  }
  const isNearHome = nearnessTest(new Set(homeSizes));
  const nearProbes = [...sizesByProbe.values()].map(nearnessTest);
  return (size) => {
    const probesNear = nearProbes.filter((isNear) => isNear(size)).length;
    if (size === null) return probesNear >= 3;
    // A repository's files can be alike in size, so this takes equal sizes.
    const isShared = (secretPathsBySize.get(size)?.size ?? 0) >= 3 && size > SMALLEST_PAGE_BYTES;
    return isNearHome(size) || probesNear >= 2 || isShared;
  };
}

/** Whether a size is near any of these. By halving, as a site can answer in a million sizes. */
function nearnessTest(sizes: ReadonlySet<number | null>): (size: number | null) => boolean {
  const sorted = Float64Array.from([...sizes].filter((size) => size !== null)).sort();
  return (size) => {
    if (size === null) return sizes.has(null);
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((sorted[middle] ?? 0) < size) low = middle + 1;
      else high = middle;
    }
    return [sorted[low - 1] ?? 0, sorted[low] ?? 0].some(
      (other) => other > 0 && Math.abs(other - size) <= SIZE_TOLERANCE * other,
    );
  };
}
