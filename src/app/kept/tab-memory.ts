/** In sessionStorage, which is one tab's own. The key carries the version. */
const KEY = 'crawltrail.open-analysis.1';

export function rememberOpenAnalysis(id: string | null): void {
  try {
    if (id === null) sessionStorage.removeItem(KEY);
    else sessionStorage.setItem(KEY, id);
  } catch {
    // Where storage is refused, a reload leads to the first screen.
  }
}

/** Forgets it too, so that an analysis which brings the tab down is not opened again and again. */
export function takeRememberedAnalysis(): string | null {
  try {
    const id = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return id;
  } catch {
    return null;
  }
}
