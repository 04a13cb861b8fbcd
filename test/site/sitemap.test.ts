import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSiteFile } from '../../src/site/read-site-file.ts';
import { splitUrl } from '../../src/site/sitemap/build-sitemap.ts';
import { checkHosts, missingChildren } from '../../src/site/sitemap/checks.ts';
import { parseDates } from '../../src/site/sitemap/lastmod.ts';
import { trickling } from '../ingest/containers/support.ts';
import { read } from './support.ts';

const SITE = 'https://example.com';
const DAY = Date.UTC(2026, 0, 31);
const XML = `
<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><image:image><image:loc>${SITE}/a.jpg</image:loc></image:image>
<loc> https://Example.com:8443/a?b=1&amp;c=2#top </loc><lastmod>2026-01-31</lastmod>
<xhtml:link rel="alternate" hreflang="de" href="${SITE}/de"/></url>
<url><image xmlns="x"><loc>${SITE}/b.jpg</loc></image><loc><![CDATA[${SITE}/café]]></loc></url>
</urlset>`;
const ENTRIES = [
  {
    loc: 'https://Example.com:8443/a?b=1&c=2#top',
    host: 'example.com',
    url: '/a?b=1&c=2',
    lastmod: DAY,
  },
  { loc: `${SITE}/café`, host: 'example.com', url: '/caf%C3%A9', lastmod: null },
];

describe('XML', () => {
  it.each([
    ['UTF-8', Buffer.from(XML)],
    ['gzip', gzipSync(XML)],
    ['UTF-16', Buffer.from(XML, 'utf16le')],
    ['Latin-1', Buffer.from(XML, 'latin1')],
  ])('gives pages and not their images, in %s', async (_, bytes) => {
    expect(await readSiteFile(trickling(bytes, 1))).toMatchObject([{ entries: ENTRIES }]);
  });

  it.each([
    `<s:urlset><s:url><s:loc>${SITE}/a</s:loc><s:lastmod>2026-01-31</s:lastmod></s:url></s:urlset>`,
    `<rss><channel><link>${SITE}</link><item><link>${SITE}/a</link>
     <pubDate>Sat, 31 Jan 2026 01:00:00 +0100</pubDate></item></channel></rss>`,
    `<feed><entry><link rel="edit" href="/e"/><link href="${SITE}/a"/>
     <updated>2026-01-31T00:00:00Z</updated></entry></feed>`,
  ])('reads dialect %#', async (xml) => {
    expect((await read('s.xml', xml)).entries).toMatchObject([{ url: '/a', lastmod: DAY }]);
  });

  it("reads a copy from a browser's window", async () => {
    const notice =
      'This XML file does not appear to have any style information associated with it.';
    expect((await read('pasted', XML.replace(/<\?xml.*/, notice))).entries).toEqual(ENTRIES);
  });

  it('reads an index', async () => {
    const xml = `<sitemapindex><sitemap><loc>${SITE}/1.xml</loc></sitemap></sitemapindex>`;
    const children = [`${SITE}/1.xml`];
    expect(await read('s.xml', xml)).toMatchObject({ kind: 'sitemap-index', children });
  });

  it('says what it left out', async () => {
    const { warnings } = await read(
      's.xml',
      XML.replace('2026-01-31', 'soon').replace('[https', '[ftp'),
    );
    expect(warnings).toEqual([expect.stringContaining('ftp:'), expect.stringContaining('"soon"')]);
  });

  it.each([
    ['line 5: an & must be written as &amp;', XML.replace('&amp;', '&')],
    ['ends too early', XML.slice(0, -20)],
    ['line 5: unexpected close tag', XML.replace('</lastmod>', '</last>')],
    ['starts with <Error>', '<?xml version="1.0"?><Error>AccessDenied</Error>'],
    ['an HTML page', '<!doctype html><html><body>Not found'],
    ['cut short', gzipSync(XML).subarray(0, -9)],
    ['text data outside of root', `Warning: no database${XML}`],
    ['empty', ''],
  ])('names the cause: %s', async (cause, content) => {
    await expect(read('s.xml', content)).rejects.toThrow(cause);
  });

  it('refuses more than a million URLs', async () => {
    const xml = `<urlset>${'<url/>'.repeat(1_000_001)}</urlset>`;
    await expect(read('s.xml', xml)).rejects.toThrow('more than 1,000,000 URLs');
  });
});

describe('lists', () => {
  it.each([
    ['u.txt', `${SITE}/a\r\n\r\n${SITE}/b,c\r\n`, ['/a', '/b,c']],
    ['u.txt', `${SITE}/a,1\n${SITE}/b,c`, ['/a,1', '/b,c']],
    ['u.txt', `${SITE}/a,b\n${SITE}/c\n${SITE}/d`, ['/a,b', '/c', '/d']],
    ['u.txt', '/a\n//b\nwww.example.com/c', ['/a', '//b', '/c']],
    ['u.csv', `URL\n${SITE}/a,b\n${SITE}/c,d`, ['/a,b', '/c,d']],
    ['u.csv', `My pages\n\nAddress\n"${SITE}/a,b"\n${SITE}/c`, ['/a,b', '/c']],
    ['u.csv', `${SITE}/a,,\n${SITE}/b,,`, ['/a', '/b']],
  ])('reads list %#', async (name, text, urls) => {
    expect((await read(name, text)).entries.map((entry) => entry.url)).toEqual(urls);
  });

  it.each([
    `Last modified;URL;Priority\n31.01.2026;${SITE}/a;0,5`,
    `${SITE}/a,2026-01-31,daily,0.5`,
  ])('reads the dates of CSV %#', async (text) => {
    expect((await read('u.csv', text)).entries).toMatchObject([{ url: '/a', lastmod: DAY }]);
  });
});

it.each([
  [
    ['2026-01-31T02:30:00.5+02:30', '2026-01'],
    [DAY + 500, Date.UTC(2026, 0)],
  ],
  [
    ['1/31/2026 12:00 AM', '1/2/2026'],
    [DAY, Date.UTC(2026, 0, 2)],
  ],
  [
    ['31/1/2026', '1/2/2026'],
    [DAY, Date.UTC(2026, 1, 1)],
  ],
  [
    ['January 31, 2026', '31-Jan-2026'],
    [DAY, DAY],
  ],
  [
    ['1/2/2026', '2026-02-30', '0000-00-00'],
    [null, null, null],
  ],
])('reads the dates %j', (texts, dates) => {
  expect(parseDates(texts)).toEqual(dates);
});

it('splits any URL as the URL standard does', () => {
  const path = fc.string({ unit: fc.constantFrom(...'aB./~-?é#') });
  const property = fc.property(path, (text) => {
    const { pathname, search } = new URL(`${SITE}/${text}`);
    expect(splitUrl(`${SITE}/${text}`)).toEqual({ host: 'example.com', url: pathname + search });
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

describe('missing children', () => {
  const missing = (paths, names) =>
    missingChildren([
      { name: 'sitemap.xml', children: paths.map((path) => SITE + path) },
      ...names.map((name) => ({ name })),
    ]).map((url) => url.slice(SITE.length));

  it('knows a child under the name that a browser saves it as', () => {
    const paths = ['/a.xml.gz', '/b.xml?from=1', '/caf%C3%A9.xml', '/d.xml'];
    expect(missing(paths, ['a (1).xml', 'all.zip/B.xml', 'café.xml'])).toEqual(['/d.xml']);
  });

  it('needs a file for each child of the same name, the index aside', () => {
    const paths = ['/sitemap.xml?page=1', '/sitemap.xml?page=2'];
    expect(missing(paths, ['sitemap (1).xml'])).toEqual(paths);
    expect(missing(paths, ['sitemap (1).xml', 'sitemap (2).xml'])).toEqual([]);
    expect(missing(paths, [SITE + paths[0]])).toEqual([paths[1]]);
  });
});

it("checks a sitemap's hosts against the log's", () => {
  const sitemap = { name: 's.xml', entries: [{ host: 'a.example' }, { host: 'b.example' }] };
  expect(checkHosts(sitemap, [])).toBeNull();
  expect(checkHosts(sitemap, ['a.example', 'b.example'])).toBeNull();
  expect(checkHosts(sitemap, ['a.example']).isTotal).toBe(false);
  expect(checkHosts(sitemap, ['c.example'])).toEqual({
    isTotal: true,
    message: expect.stringContaining('lists a.example, b.example, but the log is for c.example'),
  });
});
