import { readSiteFile } from '../../src/site/read-site-file.ts';

export async function read(name, content) {
  const [siteFile] = await readSiteFile(new File([content], name));
  return siteFile;
}

const locs = (tag, urls) => urls.map((url) => `<${tag}><loc>${url}</loc></${tag}>`).join('');

export const urlset = (...urls) => `<urlset>${locs('url', urls)}</urlset>`;
export const sitemapIndex = (...urls) => `<sitemapindex>${locs('sitemap', urls)}</sitemapindex>`;
