import { parseVersionRange } from '../../../bots/version-range.ts';

/** Whether a version such as 17.4.1 is in a range such as `>=17 <18`. Text with no number is not. */
export function versionTest(range: string): (version: string) => boolean {
  const alternatives = parseVersionRange(range);
  return (version) => {
    const parts = /^\d+(\.\d+)*/.exec(version)?.[0].split('.').map(Number);
    if (!parts) return false;
    return alternatives.some(
      ({ min, below }) => !(min && isBefore(parts, min)) && (!below || isBefore(parts, below)),
    );
  };
}

function isBefore(one: number[], other: number[]): boolean {
  for (let index = 0; index < Math.max(one.length, other.length); index++) {
    const difference = (one[index] ?? 0) - (other[index] ?? 0);
    if (difference !== 0) return difference < 0;
  }
  return false;
}
