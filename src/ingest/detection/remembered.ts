import type { LogFormat } from '../formats/kit/format.ts';
import type { Column } from '../formats/kit/schema.ts';
import type { ReadOptions, RememberedMapping } from '../import-types.ts';
import { isPlaceName } from '../inference/shape.ts';
import { searchLayouts } from './search.ts';
import type { Trial } from './trial.ts';

/** Searches for a layout, and tries the formats that the user described earlier only if that fails. */
export function searchWithRemembered(
  formats: LogFormat[],
  head: Uint8Array,
  isWholeFile: boolean,
  options: ReadOptions,
): Trial | null {
  const { rememberedFormats = [], rememberedMappings = [], ...given } = options;
  const unaided = searchLayouts(formats, head, isWholeFile, given);
  if (unaided && unaided.read > unaided.rejected) return unaided;

  const aids: ReadOptions[] = rememberedMappings
    .filter((remembered) => fitsColumns(remembered, unaided?.columns ?? []))
    .map(({ mapping }) => ({ columnMapping: { ...mapping, ...given.columnMapping } }));
  if (rememberedFormats.length > 0) aids.push({ rememberedFormats });
  return aids
    .map((aid) => searchLayouts(formats, head, isWholeFile, { ...given, ...aid }))
    .reduce((best, trial) => (shareRead(trial) > shareRead(best) ? trial : best), unaided);
}

/** Columns with no names are the same ones only if there are just as many. */
export function fitsColumns({ columns, mapping }: RememberedMapping, found: Column[]): boolean {
  const names = found.map(({ name }) => name);
  if (columns.every(isPlaceName)) return columns.join() === names.join();
  return Object.entries(mapping).every(([name, field]) => field === '' || names.includes(name));
}

/** Trials are compared by share, because a search that is soon sure of itself reads fewer lines. */
function shareRead(trial: Trial | null): number {
  return trial?.read ? trial.read / (trial.read + trial.rejected) : 0;
}
