import type { SourceSummary } from '../../ingest/import-types.ts';
import type { Connection } from '../engine/connection.ts';
import type { Work } from '../engine/work.ts';
import { HITS } from '../model/table-names.ts';
import { countOverlapsOnce } from './overlaps/count-once.ts';
import { requestsRead } from './overlaps/repeats.ts';
import { rewriteHits } from './rewrite-hits.ts';

/**
 * The analysis's sources once these are added, less those that they are a new reading of. A request
 * that several of them hold is left in the first.
 */
export async function mergeSources(
  work: Work,
  earlier: SourceSummary[],
  added: SourceSummary[],
  replacing: number[],
): Promise<SourceSummary[]> {
  const replaced = earlier.filter(
    (source) => replacing.includes(source.id) || isSuperseded(source, added),
  );
  await dropRequestsOf(work, replaced, added);
  const kept = earlier
    .filter((source) => !replaced.includes(source))
    .map((source) => relyOnNewReadings(source, replaced, added));
  return [...kept, ...(await countOverlapsOnce(work, kept, added))];
}

/** The readers and the database count apart from each other, so a lost batch would show here. */
export async function checkEveryRequestArrived(
  connection: Connection,
  sources: SourceSummary[],
): Promise<void> {
  const read = sources.reduce((sum, { requests }) => sum + requests, 0);
  const stored = (await connection.run(`SELECT count(*) AS total FROM ${HITS}`))[0]?.total;
  if (read !== stored) {
    throw new Error(
      `${read} requests were read but ${stored} were stored, so the import was undone.`,
    );
  }
}

/** Whether a file that could not be read has now been added again, and read. */
function isSuperseded(earlier: SourceSummary, added: SourceSummary[]): boolean {
  const wasUnread =
    earlier.rejected > 0 ||
    earlier.notes.some(({ kind }) => kind === 'unreadable' || kind === 'unrecognised');
  if (requestsRead(earlier) > 0 || !wasUnread) return false;
  // A compressed file that was left out was not unpacked, so its size is not known.
  const hasSize = earlier.lines > 0 || earlier.layers.length === 0;
  return added.some(
    ({ name, size, requests }) =>
      requests > 0 && name === earlier.name && (!hasSize || size === earlier.size),
  );
}

/** The requests that a log gave up are stored only as another's, whose new reading must keep them. */
function relyOnNewReadings(
  source: SourceSummary,
  replaced: SourceSummary[],
  replacements: SourceSummary[],
): SourceSummary {
  if (!source.repeats) return source;
  const repeats = source.repeats.map((repeat) => {
    const original = replaced.find(({ id }) => id === repeat.sourceId);
    if (!original) return repeat;
    const isNamesake = ({ name }: SourceSummary): boolean => name === original.name;
    const reading = replacements.filter(isNamesake)[replaced.filter(isNamesake).indexOf(original)];
    if (!reading || reading.requests < requestsRead(original)) {
      throw new Error(
        `Read in that way, ${original.name} gives fewer requests, and ${source.name} could lose ` +
          'those that the two share. Nothing was changed. Read both again, or start a new analysis.',
      );
    }
    return { ...repeat, sourceId: reading.id };
  });
  return { ...source, repeats };
}

/** Removes the requests of logs that have just been read again, unless that would lose a log. */
async function dropRequestsOf(
  work: Work,
  replaced: SourceSummary[],
  replacements: SourceSummary[],
): Promise<void> {
  const counted = replaced.filter((source) => requestsRead(source) > 0);
  if (counted.length === 0) return;
  const readAgain = new Set(
    replacements.filter(({ requests }) => requests > 0).map((it) => it.name),
  );
  const lost = counted.find(({ name }) => !readAgain.has(name));
  if (lost)
    throw new Error(`Read in that way, ${lost.name} gives no requests. Nothing was changed.`);

  const ids = counted.map(({ id }) => id).join(', ');
  await rewriteHits(work, { where: `source_id NOT IN (${ids})` });
}
