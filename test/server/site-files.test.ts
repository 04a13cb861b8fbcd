import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { isPublicAddress } from '../../server/site/address-rule.ts';
import { collectSiteFiles, SITE_LIMITS } from '../../server/site/collect.ts';
import { readSiteFile } from '../../src/site/read-site-file.ts';
import { missingChildren } from '../../src/site/sitemap/checks.ts';
import { startWebServer } from '../support/web-server.ts';

const OWN_SERVER = { address: '127.0.0.1', family: 4 };
const lookup = async () => [OWN_SERVER];

let site: Awaited<ReturnType<typeof startWebServer>>;
beforeEach(async () => {
  site = await startWebServer();
});
afterEach(() => site.close());

const urlset = '<urlset><url><loc>https://shop.example/</loc></url></urlset>';
const index = (...paths) =>
  `<?xml version="1.0"?><sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${paths
    .map((path) => `<sitemap><loc> ${site.origin}${path} </loc></sitemap>`)
    .join('')}</sitemapindex>`;
const redirect = (location) => (_, response) => response.writeHead(301, { location }).end();

async function collect(pages, { url = site.origin, policy = {}, limits = {} } = {}) {
  Object.assign(site.pages, pages);
  const { files, failures } = await collectSiteFiles(
    new URL(url),
    { lookup, isAllowed: () => true, ...policy },
    new AbortController().signal,
    { ...SITE_LIMITS, ...limits },
  );
  const byPath = failures.map(({ url, reason }) => [url.replace(site.origin, ''), reason]);
  return { files, failures: Object.fromEntries(byPath) };
}

test('follows indexes two deep, gzipped too, and lists what is missing or deeper', async () => {
  const { files, failures } = await collect({
    '/robots.txt': `User-agent: *\r\nDisallow:\r\nsitemap: ${site.origin}/top.xml # all\r\n`,
    '/top.xml': index('/mid.xml.gz', '/gone.xml', '/top.xml'),
    '/mid.xml.gz': gzipSync(index('/pages?a=1&amp;b=2', '/low.xml')),
    '/pages?a=1&b=2': urlset,
    '/low.xml': index('/deep.xml'),
    '/deep.xml': urlset,
  });
  expect(files).toHaveLength(5);
  expect(files[0].name).toBe('robots.txt');
  expect(await Promise.all(files.map((file) => file.text()))).toContain(urlset);
  expect(failures).toEqual({
    '/gone.xml': 'The server answered with status 404.',
    '/deep.xml': 'It lies more than 2 sitemap indexes deep.',
  });
});

test('takes 300 children, and keeps apart those that end in the same name', async () => {
  const paths = Array.from({ length: 300 }, (_, number) => `/${number}/sitemap.xml`);
  const children = Object.fromEntries(paths.map((path) => [path, urlset]));
  const { files, failures } = await collect({ '/sitemap.xml': index(...paths), ...children });
  expect(new Set(files.map(({ name }) => name)).size).toBe(301);
  expect(Object.keys(failures)).toEqual(['/robots.txt']);
});

test('the page can match what was fetched to its index', async () => {
  const { files } = await collect({
    '/sitemap.xml': index('/en/sitemap.xml.gz', '/de/sitemap.xml.gz', '/fr/sitemap.xml.gz'),
    '/en/sitemap.xml.gz': gzipSync(urlset),
    '/fr/sitemap.xml.gz': gzipSync(urlset),
  });
  const read = (await Promise.all(files.map((file) => readSiteFile(file)))).flat();
  expect(missingChildren(read)).toEqual([`${site.origin}/de/sitemap.xml.gz`]);
});

test('takes a sitemap that the user names, and undoes Content-Encoding', async () => {
  const encoded = (_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(urlset));
  const { files } = await collect({ '/news.xml': encoded }, { url: `${site.origin}/news.xml` });
  expect(await files[0].text()).toBe(urlset);
});

test.each(['127.0.0.1', 'shop.example'])('does not contact a private %s', async (host) => {
  const url = `http://${host}:${site.port}`;
  const { failures } = await collect({}, { url, policy: { isAllowed: isPublicAddress } });
  expect(Object.values(failures)[0]).toMatch(/private or local address.*--allow-private/);
  expect(site.requests).toEqual([]);
});

test('holds redirects and children to the same rule', async () => {
  let checks = 0;
  const { failures } = await collect(
    { '/robots.txt': redirect('/inside'), '/inside': 'User-agent: *', '/sitemap.xml': urlset },
    { policy: { isAllowed: () => ++checks === 1 } },
  );
  expect(failures['/robots.txt']).toMatch(/private or local/);
  expect(failures['/sitemap.xml']).toMatch(/private or local/);
  expect(site.requests).toEqual(['/robots.txt']);
});

test('connects to the address that it checked, with one look-up for each request', async () => {
  const names = [];
  const recording = async (name) => {
    names.push(name);
    return [OWN_SERVER];
  };
  const { files } = await collect(
    { '/robots.txt': 'User-agent: *', '/sitemap.xml': urlset },
    { url: `http://shop.example:${site.port}`, policy: { lookup: recording } },
  );
  expect(files).toHaveLength(2);
  expect(names).toEqual(['shop.example', 'shop.example']);
});

test('one bad child is listed with its cause, and the rest arrive', async () => {
  const bad = {
    '/loop.xml': redirect('/loop.xml'),
    '/ftp.xml': redirect('ftp://shop.example/sitemap.xml'),
    '/large.xml': 'x'.repeat(5000),
    '/swollen.xml': (_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('x'.repeat(5000))),
    '/page.xml': '<!doctype html><html><body>Not found</body></html>',
    '/silent.xml': () => {},
    '/stalled.xml': (_, response) => response.write('<urlset>'),
    '/cut.xml': (_, response) => response.write('<urlset>', () => response.destroy()),
  };
  const { files, failures } = await collect(
    { ...bad, '/good.xml': urlset, '/sitemap.xml': index(...Object.keys(bad), '/good.xml') },
    { limits: { fileBytes: 4000, fileMs: 3000 } },
  );
  expect(files).toHaveLength(2);
  expect(failures).toMatchObject({
    '/loop.xml': 'It redirects more than 5 times.',
    '/ftp.xml': 'Only http and https addresses are fetched, not ftp:',
    '/large.xml': 'It is over the limit of 4,000 bytes.',
    '/swollen.xml': 'It is over the limit of 4,000 bytes.',
    '/page.xml': expect.stringMatching(/web page|HTML/),
    '/silent.xml': 'The server did not answer in time.',
    '/stalled.xml': 'The server did not answer in time.',
    '/cut.xml': 'The server broke off the connection.',
  });
});

test.each([
  [{ sitemaps: 1 }, /first 1 sitemaps/],
  [{ totalBytes: 10 }, /10 bytes in all/],
  [{ totalMs: 2000 }, /2 seconds in all/],
])('past the limit %o the rest is listed', async (limits, reason) => {
  const pages = { '/sitemap.xml': index('/a.xml'), '/a.xml': () => {} };
  const { files, failures } = await collect(pages, { limits });
  expect(files).toHaveLength(1);
  expect(failures['/a.xml']).toMatch(reason);
});
