import { isWebKit } from '../../platform/is-webkit.ts';

const DELETED_AFTER_A_WEEK =
  'This browser may delete your analyses if you do not use Crawltrail for seven days. ' +
  'To keep one for longer, open it and choose Analysis › Export as a file.';

/** Null in a browser that leaves a site's data alone however long the user stays away. */
export function deletionWarning(): string | null {
  return isWebKit() ? DELETED_AFTER_A_WEEK : null;
}
