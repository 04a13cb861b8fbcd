import sirv from 'sirv';
import { startServer } from '../../../server/node/server.ts';
import { startWebServer } from '../../support/web-server.ts';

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

/** A host with no helper and no special headers, which serves a build under a path of its own. */
export async function startStaticHost(folder = SITE_FOLDER) {
  const path = '/tools/crawltrail/';
  const serve = sirv(folder, { dev: true });
  const server = await startWebServer({}, (request, response) => {
    request.url = request.url.startsWith(path) ? request.url.slice(path.length - 1) : '/missing';
    serve(request, response);
  });
  return { ...server, url: server.origin + path };
}
