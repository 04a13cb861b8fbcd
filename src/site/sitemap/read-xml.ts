import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { checkSitemapUrlCount } from '../limits.ts';
import type { Sitemap, SitemapIndex } from '../site-file.ts';
import { buildSitemap, type Listing } from './build-sitemap.ts';

/** The elements that hold an entry, and within it its URL and its date. */
interface Dialect {
  entry: string;
  loc: string;
  lastmod: string;
}

/** By root element. Search engines take RSS and Atom feeds as sitemaps too. */
const DIALECTS = new Map<string, Dialect>([
  ['urlset', { entry: 'url', loc: 'loc', lastmod: 'lastmod' }],
  ['sitemapindex', { entry: 'sitemap', loc: 'loc', lastmod: 'lastmod' }],
  ['rss', { entry: 'item', loc: 'link', lastmod: 'pubDate' }],
  ['feed', { entry: 'entry', loc: 'link', lastmod: 'updated' }],
]);

/** Blank lines, which crawlers forgive, and the notice in a copy from a browser's window. */
const PREAMBLE = /^\s*(This XML file does not appear[^<]*)?/;

export async function readXmlSitemap(
  name: string,
  texts: AsyncIterable<string>,
): Promise<Sitemap | SitemapIndex> {
  const reader = new XmlReader(name);
  for await (const text of texts) reader.write(text);
  reader.end();
  const sitemap = buildSitemap(name, reader.listings);
  if (reader.root !== 'sitemapindex') return sitemap;
  const children = sitemap.entries.map((entry) => entry.loc);
  return { kind: 'sitemap-index', name, children, warnings: sitemap.warnings };
}

class XmlReader {
  readonly listings: Listing[] = [];
  root = '';
  readonly #name: string;
  readonly #parser = new SaxesParser<{ xmlns: false; position: false }>({
    xmlns: false,
    position: false,
  });
  readonly #openElements: string[] = [];
  #dialect: Dialect | undefined;
  #listing: Listing = { loc: '', lastmod: '' };
  #text = '';
  #hasStarted = false;
  #isCutShort = false;
  #linesBeforeStart = 0;
  /** A bare & is noticed only at the next semicolon, far from the last tag that was read. */
  #lineOfLastTag = 1;

  constructor(name: string) {
    this.#name = name;
    const addText = (text: string): void => {
      this.#text += text;
    };
    this.#parser.on('text', addText);
    this.#parser.on('cdata', addText);
    this.#parser.on('opentag', (tag) => this.#open(tag));
    this.#parser.on('closetag', (tag) => this.#close(tag));
    this.#parser.on('error', (error) => this.#fail(error.message));
  }

  write(text: string): void {
    const content = this.#hasStarted ? text : text.replace(PREAMBLE, '');
    this.#linesBeforeStart += text.slice(0, text.length - content.length).split('\n').length - 1;
    this.#hasStarted ||= content !== '';
    this.#parser.write(content);
  }

  end(): void {
    this.#isCutShort = this.#openElements.length > 0;
    // Brings out a bare &, which swallows the rest of the file and would pass for a cut.
    if (this.#isCutShort) this.#parser.write(';');
    this.#parser.close();
  }

  #open(tag: SaxesTagPlain): void {
    if (!this.#dialect) this.#chooseDialect(tag.name.replace(/^.*:/, ''));
    this.#openElements.push(tag.name);
    this.#text = '';
    this.#lineOfLastTag = this.#parser.line;
  }

  #chooseDialect(root: string): void {
    this.root = root;
    this.#dialect = DIALECTS.get(root);
    if (this.#dialect) return;
    throw new Error(
      `${this.#name} is XML but not a sitemap: it starts with <${root}>, not <urlset> or ` +
        '<sitemapindex>. It may be an error that the server sent in its place.',
    );
  }

  #close(tag: SaxesTagPlain): void {
    this.#openElements.pop();
    if (this.#is(tag.name, 'entry')) {
      checkSitemapUrlCount(this.listings.push(this.#listing));
      this.#listing = { loc: '', lastmod: '' };
    } else if (this.#is(this.#openElements.at(-1), 'entry')) {
      const { rel = 'alternate', href = this.#text } = tag.attributes;
      if (this.#is(tag.name, 'loc') && rel === 'alternate') this.#listing.loc ||= href.trim();
      if (this.#is(tag.name, 'lastmod')) this.#listing.lastmod = this.#text.trim();
    }
  }

  /** An element counts only with the root's prefix, which keeps out <image:loc> and its kin. */
  #is(element: string | undefined, role: keyof Dialect): boolean {
    const prefix = this.#openElements[0]?.slice(0, -this.root.length);
    return element === `${prefix}${this.#dialect?.[role]}`;
  }

  #fail(reason: string): never {
    const isEntity = reason.includes('entity');
    const line = this.#linesBeforeStart + (isEntity ? this.#lineOfLastTag : this.#parser.line);
    let cause = reason;
    if (isEntity) cause = 'an & must be written as &amp;.';
    else if (this.#isCutShort) cause = 'it ends too early, as if cut short.';
    throw new Error(
      `${this.#name} is broken XML at line ${line}: ${cause} Download it again; if it is the ` +
        'same, search engines cannot read it either.',
    );
  }
}
