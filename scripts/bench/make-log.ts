import { createWriteStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Totals } from './totals.ts';

const START = Date.UTC(2025, 0, 1);
const PERIOD_MS = 30 * 24 * 60 * 60 * 1000;
const LINES_PER_WRITE = 2000;
const BOT_SHARE = 0.1;
const CLICK_ID_SHARE = 0.1;
const PAGES = 50_000;
const VISITORS = 200_000;

const BOTS = [
  ['Googlebot', 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)'],
  ['bingbot', 'Mozilla/5.0 (compatible; bingbot/2.0; +http://www.bing.com/bingbot.htm)'],
  ['GPTBot', 'Mozilla/5.0 (compatible; GPTBot/1.2; +https://openai.com/gptbot)'],
  ['AhrefsBot', 'Mozilla/5.0 (compatible; AhrefsBot/7.0; +http://ahrefs.com/robot/)'],
] as const;
const SYSTEMS = ['Windows NT 10.0; Win64; x64', 'Macintosh; Intel Mac OS X 10_15_7'];
const ENDINGS = ['', '', '/photo.jpg', '/thumbnail.webp', '/app.js', '/style.css'];
const STATUSES = [...Array<number>(40).fill(200), 304, 304, 304, 301, 404, 404, 403, 500];

/** Writes a shop's combined log, the same each time, and counts what it writes. */
class LogWriter {
  readonly totals: Totals = { requests: 0, bytes: 0, botRequests: 0, byStatus: {}, byBot: {} };
  private seed = 1;

  constructor(
    private readonly lineCount: number,
    private readonly isUnique: boolean,
  ) {}

  *chunks(): Generator<string> {
    for (let first = 0; first < this.lineCount; first += LINES_PER_WRITE) {
      const length = Math.min(LINES_PER_WRITE, this.lineCount - first);
      yield Array.from({ length }, (_, offset) => this.line(first + offset)).join('');
    }
  }

  /** Park and Miller's generator. */
  private random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)] as T;
  }

  /** As on a real site, a few pages and visitors account for most requests. */
  private identity(index: number, population: number): number {
    return this.isUnique ? index : Math.floor(this.random() ** 3 * population);
  }

  private line(index: number): string {
    const visitor = this.identity(index, VISITORS);
    const ip = [20 + (visitor >>> 24), (visitor >> 16) & 255, (visitor >> 8) & 255, visitor & 255];
    const moment = new Date(START + (index / this.lineCount) * PERIOD_MS);
    const [, day, month, year, clock] = moment.toUTCString().split(' ');
    const clickId = this.random() < CLICK_ID_SHARE ? `?gclid=${this.seed.toString(36)}` : '';
    const url = `/products/item-${this.identity(index, PAGES)}${this.pick(ENDINGS)}${clickId}`;
    const referer = `https://shop.example/collections/summer-sale-${this.identity(index, PAGES)}`;
    const status = this.pick(STATUSES);
    const bytes = status === 304 ? 0 : Math.floor(this.random() * 80_000);
    const [bot, agent] =
      this.random() < BOT_SHARE ? this.pick(BOTS) : [null, this.browserAgent(visitor)];

    this.count(status, bytes, bot);
    return (
      `${ip.join('.')} - - [${day}/${month}/${year}:${clock} +0000] "GET ${url} HTTP/1.1" ` +
      `${status} ${bytes} "${referer}" "${agent}"\n`
    );
  }

  private browserAgent(visitor: number): string {
    const system = SYSTEMS[visitor % SYSTEMS.length];
    const chrome = `Chrome/${110 + (visitor % 21)}.0.0.0`;
    return `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} Safari/537.36`;
  }

  private count(status: number, bytes: number, bot: string | null): void {
    const { totals } = this;
    totals.requests += 1;
    totals.bytes += bytes;
    totals.byStatus[status] = (totals.byStatus[status] ?? 0) + 1;
    if (bot === null) return;
    totals.botRequests += 1;
    totals.byBot[bot] = (totals.byBot[bot] ?? 0) + 1;
  }
}

/** Writes the log and its truth file. `isUnique` makes every URL, referer and address differ. */
export async function makeLog(path: string, lineCount: number, isUnique: boolean): Promise<void> {
  const writer = new LogWriter(lineCount, isUnique);
  await pipeline(writer.chunks(), createWriteStream(path));
  await writeFile(`${path}.truth.json`, JSON.stringify(writer.totals));
}
