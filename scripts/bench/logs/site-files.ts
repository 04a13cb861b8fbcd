import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeSegmentsFile } from '../../../src/site/segments/segments-file.ts';
import { HOST, PRODUCT_COUNT, productUrl } from './shop.ts';

const SITEMAP_URLS = 50_000;

function productLocations(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `https://${HOST}${productUrl(index + 1)}`);
}

function sitemap(): string {
  const entries = productLocations(SITEMAP_URLS).map((loc) => `<url><loc>${loc}</loc></url>`);
  return `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${entries.join('\n')}</urlset>`;
}

function crawlExport(): string {
  const rows = productLocations(PRODUCT_COUNT * 0.8).map((loc, index) => {
    const indexability = index % 20 === 0 ? 'Non-Indexable' : 'Indexable';
    return [loc, 200, indexability, 1 + (index % 6), index % 40].join(',');
  });
  return ['Address,Status Code,Indexability,Crawl Depth,Inlinks', ...rows].join('\n');
}

/** Writes the shop's robots.txt, sitemap, segments and crawl export, and returns their paths. */
export function makeSiteFiles(folder: string): Promise<string[]> {
  const texts = {
    'robots.txt':
      'User-agent: *\nDisallow: /*?plant=fern\n\nUser-agent: GPTBot\nDisallow: /ranges/\n',
    'sitemap.xml': sitemap(),
    'internal_all.csv': crawlExport(),
    'segments.json': writeSegmentsFile([
      { name: 'Products', patterns: ['/plants/'] },
      { name: 'Filters', patterns: ['/ranges/*?'] },
      { name: 'Ranges', patterns: ['/ranges/'] },
      { name: 'Files', patterns: ['/uploads/', '/assets/'] },
    ]),
  };
  return Promise.all(
    Object.entries(texts).map(async ([name, text]) => {
      await writeFile(join(folder, name), text);
      return join(folder, name);
    }),
  );
}
