import { startServer } from '../../../server/node/server.ts';

export const SITE_FOLDER = process.env.CRAWLTRAIL_DIST ?? 'dist';

/**
 * The built site behind the real server, on a free port; resolves to `{ url, close }`.
 * It has no resolver and no range lists unless the test brings its own, so nothing leaves loopback.
 */
export function startSite(options = {}) {
  return startServer({
    siteFolder: SITE_FOLDER,
    port: 0,
    resolveDns: () => Promise.reject(new Error('This test has no DNS server.')),
    rangeSources: [],
    siteFetching: { lookup: () => Promise.reject(new Error('This test has no DNS server.')) },
    ...options,
  });
}
