import { expect, test } from 'vitest';
import { resourceOf } from '../../../src/ingest/resource.ts';

const EXAMPLES = {
  html: ['/', '/shoes', '/a.html', '/a.php?f=b.png', '/a.ASPX', '/v1.2/', '/a.css/b', '/j.smith'],
  image: ['/a.JPG', '//a.webp?v=1.js', '/favicon.ico', '/a.png;jsessionid=1', '/w;h/a.svg#top'],
  script: ['/app.min.js?v=1', '/a.mjs'],
  css: ['/site.css'],
  font: ['/inter.woff2'],
  media: ['/a.mp4', '/live.m3u8'],
  document: ['/a b.pdf', '/a.docx'],
  other: ['/robots.txt', '/sitemap.xml.gz', '/a.json', '/a.js.map', '/.env', '/a.webmanifest', '*'],
};

test.each(Object.entries(EXAMPLES))('%s', (resource, urls) => {
  for (const url of urls) {
    const amongOthers = Buffer.from(`/x.gif${url}.css`);
    expect([url, resourceOf(amongOthers, 6, 6 + url.length)]).toEqual([url, resource]);
  }
});
