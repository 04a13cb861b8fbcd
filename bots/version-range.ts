/**
 * Holds for `min <= version < below`, comparing part by part; null is no bound. Bounds have no
 * trailing zeros, so plain list comparison is right for versions of any length.
 */
interface VersionBounds {
  min: number[] | null;
  below: number[] | null;
}

const COMPARISON = /^(>=|<=|>|<|=)?v?(\d{1,9}(?:\.\d{1,9})*)(?:\.[x*])*$/i;
const EXAMPLES = 'Write it like 17, 17.x, >=18 <20 or 15 || >=17.4.';

function compare(a: number[], b: number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

function withoutTrailingZeros(parts: number[]): number[] {
  return parts.slice(0, Math.max(1, parts.findLastIndex((part) => part !== 0) + 1));
}

/** A version stands for all that start with it: `<=18` takes in 18.9, and `>18` starts at 19. */
function parseComparison(text: string): VersionBounds {
  if (/^[x*]$/i.test(text)) return { min: null, below: null };
  const [, operator, digits] = COMPARISON.exec(text) ?? [];
  if (!digits)
    throw new Error(`"${text.slice(0, 40)}" is not a version or a comparison. ${EXAMPLES}`);

  const parts = digits.split('.').map(Number);
  const first = withoutTrailingZeros(parts);
  const next = parts.with(-1, (parts.at(-1) ?? 0) + 1);
  switch (operator) {
    case '>=':
      return { min: first, below: null };
    case '>':
      return { min: next, below: null };
    case '<':
      return { min: null, below: first };
    case '<=':
      return { min: null, below: next };
    default:
      return { min: first, below: next };
  }
}

function parseAlternative(text: string): VersionBounds {
  if (text === '') throw new Error(`A version is missing. ${EXAMPLES}`);
  const comparisons = text
    .replace(/^([\d.x]+) ?- ?([\d.x]+)$/i, '>=$1 <=$2')
    .replace(/([<>=]) /g, '$1')
    .split(/[ ,]+/)
    .map(parseComparison);
  const min =
    comparisons
      .flatMap(({ min }) => (min ? [min] : []))
      .sort(compare)
      .at(-1) ?? null;
  const below = comparisons.flatMap(({ below }) => (below ? [below] : [])).sort(compare)[0] ?? null;
  if (min && below && compare(min, below) >= 0) {
    throw new Error(`No version fits all of "${text}". Put || between alternatives.`);
  }
  return { min, below };
}

/** The alternatives of a range such as `15.x || >=18 <20`. A version must fit one of them. */
export function parseVersionRange(text: string): VersionBounds[] {
  return text
    .split('||')
    .map((alternative) => parseAlternative(alternative.trim().replace(/\s+/g, ' ')));
}

/** Whether a version such as 17.4.1 is in a range such as `>=17 <18`. Text with no number is not. */
export function versionTest(range: string): (version: string) => boolean {
  const alternatives = parseVersionRange(range);
  return (version) => {
    const parts = /^\d+(\.\d+)*/.exec(version)?.[0].split('.').map(Number);
    if (!parts) return false;
    return alternatives.some(
      ({ min, below }) =>
        (!min || compare(parts, min) >= 0) && (!below || compare(parts, below) < 0),
    );
  };
}
