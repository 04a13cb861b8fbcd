import { Random, type Weighted } from '../../../src/platform/random.ts';
import { browserAgent, CRAWLERS } from './agents.ts';
import { Noise } from './noise.ts';

export const HOST = 'www.garden.example';
export const PRODUCT_COUNT = 250_000;

export interface Request {
  time: number;
  ip: string;
  method: string;
  url: string;
  status: number;
  bytes: number;
  /** Under a second. */
  ms: number;
  referer: string;
  agent: string;
  bot: string | null;
}

type Asked = Pick<Request, 'ip' | 'url' | 'referer' | 'agent' | 'bot'> & Partial<Request>;
type Visitor = Pick<Request, 'ip' | 'referer' | 'agent'> & { hasArrived: boolean };

const START = Date.UTC(2026, 0, 1);
const PERIOD_MS = 30 * 24 * 60 * 60 * 1000;
const NOISE_SHARE = 0.04;
const BOT_SHARE = 0.1;
const VISITORS_AT_ONCE = 150;
const REQUESTS_PER_VISIT = 24;
const LINES_PER_AGENT = 250;
const CLICK_ID_LENGTH = 48;

const PLANTS = ['lavender', 'clematis', 'hydrangea', 'fern', 'rosemary', 'tulip', 'boxwood'];
const KINDS = ['dwarf', 'climbing', 'evergreen', 'scented', 'hardy'];
const GOOGLE = 'https://www.google.com/';
const SOURCES = ['-', '-', GOOGLE, GOOGLE, 'https://duckduckgo.com/', 'https://chatgpt.com/'];
const STATUSES: Weighted<number> = [
  [870, 200],
  [70, 304],
  [25, 301],
  [25, 404],
  [5, 403],
  [5, 502],
];

function nameOf(number: number): string {
  return `${KINDS[number % KINDS.length]}-${PLANTS[number % PLANTS.length]}-${number}`;
}

export function productUrl(number: number): string {
  return `/plants/${nameOf(number)}`;
}

/**
 * A month of a busy shop's requests, the same each time. Click ids and filters keep adding new URLs
 * and referers, and any URL may fail, so nothing levels off as the log grows.
 */
export class Shop {
  private readonly random = new Random(1);
  private readonly noise = new Noise(this.random, HOST);
  private readonly visitors: Visitor[];

  constructor(
    private readonly lineCount: number,
    private readonly isUnique: boolean,
  ) {
    this.visitors = Array.from({ length: VISITORS_AT_ONCE }, () => this.newVisitor());
  }

  request(index: number): Request {
    const { random } = this;
    const asked = this.byAnyone();
    const { method = 'GET', agent, bot } = asked;
    const { ip, url, referer } = this.isUnique ? unlikeAnyOther(index) : asked;
    const status = asked.status ?? (url.includes('/undefined/') ? 404 : random.weighted(STATUSES));
    const bytes = status === 304 ? 0 : random.between(200, status === 200 ? 100_000 : 1200);
    const time = START + Math.floor((index / this.lineCount) * PERIOD_MS);
    const ms = random.between(2, 950);
    return { time, ip, method, url, status, bytes, ms, referer, agent, bot };
  }

  private byAnyone(): Asked {
    if (this.random.chance(NOISE_SHARE)) return { ...this.noise.request(), referer: '-' };
    return this.random.chance(BOT_SHARE) ? this.byCrawler() : this.byVisitor();
  }

  /** Each tenfold of rank gets the same share, as pages do on a real site. */
  private ranked(count: number): number {
    return Math.floor(count ** this.random.next());
  }

  private newVisitor(): Visitor {
    const { random } = this;
    const ip = random.chance(0.15) ? this.ipv6() : ipv4(random.between(0, 2 ** 26));
    const agent = browserAgent(this.ranked(1000 + this.lineCount / LINES_PER_AGENT));
    return { ip, agent, referer: random.pick(SOURCES), hasArrived: false };
  }

  private byVisitor(): Asked {
    const { random, visitors } = this;
    const seat = random.between(0, visitors.length - 1);
    if (random.chance(1 / REQUESTS_PER_VISIT)) visitors[seat] = this.newVisitor();
    const visitor = visitors[seat] as Visitor;
    const { ip, agent, referer, hasArrived } = visitor;
    if (hasArrived && random.chance(0.84))
      return { ip, agent, referer, url: this.file(), bot: null };

    let url = this.page(this.ranked(PRODUCT_COUNT));
    if (!hasArrived && !url.includes('?') && random.chance(0.5)) url += this.clickId();
    visitor.hasArrived = true;
    visitor.referer = `https://${HOST}${url}`;
    return { ip, agent, referer, url, bot: null };
  }

  private byCrawler(): Asked {
    const { random } = this;
    const { name, agent } = random.weighted(CRAWLERS);
    const url = random.chance(0.75) ? this.page(random.between(1, PRODUCT_COUNT)) : this.file();
    const ip = `198.51.${name.length}.${random.between(1, 40)}`;
    return { ip, agent, referer: '-', url: random.chance(0.01) ? '/robots.txt' : url, bot: name };
  }

  private page(product: number): string {
    const { random } = this;
    if (random.chance(0.7)) return productUrl(product);
    const range = `/ranges/${nameOf(this.ranked(500))}`;
    if (random.chance(0.5)) return range;
    return `${range}?plant=${random.pick(PLANTS)}&height=${random.between(1, 20)}&page=${this.ranked(40)}`;
  }

  private file(): string {
    const { random } = this;
    if (random.chance(0.28)) {
      return `/assets/bundle-${this.ranked(80)}.${random.pick(['js', 'js', 'css'])}?v=8d41c7`;
    }
    const name = nameOf(this.ranked(PRODUCT_COUNT));
    if (random.chance(0.05)) return `/undefined/${name}.png`;
    return `/uploads/photos/${name}-${random.pick([320, 640, 960, 1280])}w.avif`;
  }

  private clickId(): string {
    let id = '';
    while (id.length < CLICK_ID_LENGTH) id += this.random.between(0, 2 ** 30).toString(36);
    return `?utm_medium=cpc&gclid=${id}`;
  }

  private ipv6(): string {
    const groups = [0, 1, 2].map(() => this.random.between(1, 0xffff).toString(16));
    return `2001:db8:${groups[0]}:${groups[1]}::${groups[2]}`;
  }
}

function ipv4(number: number): string {
  return [20 + (number >>> 24), (number >> 16) & 255, (number >> 8) & 255, number & 255].join('.');
}

function unlikeAnyOther(index: number): Pick<Request, 'ip' | 'url' | 'referer'> {
  const referer = `https://${HOST}/ranges/${nameOf(index)}`;
  return { ip: ipv4(index), url: productUrl(index), referer };
}
