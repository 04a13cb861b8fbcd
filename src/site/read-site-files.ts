import { checkSitemapUrlCount } from './limits.ts';
import { readSiteFile } from './read-site-file.ts';
import type { SiteFile } from './site-file.ts';

export interface SiteFilesRead {
  siteFiles: SiteFile[];
  /** Why each of the others could not be used, in whole sentences that name it. */
  refusals: string[];
}

/** Words an error about one file among several, so that the user knows which it was. */
export function refusalOf(name: string, error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.includes(name) ? message : `${name}: ${message}`;
}

/** Reads what it can: a faulty file, in an archive or not, does not lose the rest. */
export async function readSiteFiles(files: File[], signal?: AbortSignal): Promise<SiteFilesRead> {
  const read: SiteFilesRead = { siteFiles: [], refusals: [] };
  const refuse = (name: string, error: unknown): void => {
    read.refusals.push(refusalOf(name, error));
  };
  let urlCount = 0;
  for (const file of files) {
    signal?.throwIfAborted();
    try {
      const siteFiles = await readSiteFile(file, refuse);
      const added = siteFiles.reduce((sum, siteFile) => sum + urlsIn(siteFile), 0);
      checkSitemapUrlCount(urlCount + added);
      urlCount += added;
      read.siteFiles.push(...siteFiles);
    } catch (error) {
      refuse(file.name, error);
    }
  }
  return read;
}

function urlsIn(siteFile: SiteFile): number {
  return siteFile.kind === 'sitemap' ? siteFile.entries.length : 0;
}
