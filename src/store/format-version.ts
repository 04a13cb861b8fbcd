/** Of a stored analysis. Raise it, with an upgrade step, when the tables or the manifest change. */
export const FORMAT_VERSION = 1;

export function checkFormatVersion(version: number): void {
  if (version > FORMAT_VERSION) {
    throw new Error(
      `This analysis was saved by a newer Crawltrail (format ${version}; this one reads up to ` +
        `${FORMAT_VERSION}). Reload the page or update Crawltrail. The analysis has not been changed.`,
    );
  }
  if (!Number.isInteger(version) || version < 1) {
    throw new Error('This analysis is damaged: it does not say which format it is in.');
  }
}
