import { robotsPolicyOf } from '../../../bots/robots-policy.ts';
import { matcherFor, type RobotsVerdict } from './matcher.ts';
import { parseRobots } from './parse-robots.ts';

/** All of one bot's requests for one URL. */
export interface Fetches {
  bot: string;
  url: string;
  requests: number;
  inSitemap: boolean;
}

export interface BlockExample {
  url: string;
  requests: number;
  /** The draft's rule that blocks it or, if the draft lets it through, the attached file's. */
  rule: string;
}

export interface Blocks {
  requests: number;
  urls: number;
  /** The most requested. */
  examples: BlockExample[];
}

export interface BotImpact {
  bot: string;
  /** All of its requests, blocked or not. */
  requests: number;
  blocked: Blocks;
  /** Those of `blocked` that a sitemap lists. */
  listed: Blocks;
  newlyBlocked: Blocks;
  newlyAllowed: Blocks;
}

export interface DraftImpact {
  /** The bots that either file blocks somewhere, the most blocked first. */
  bots: BotImpact[];
  /** The sitemaps' URLs that a search engine would be kept from, whether or not it came for them. */
  sitemap: { bot: string; blocked: Blocks }[];
}

const SEARCH_ENGINES = ['Googlebot', 'bingbot'];
const EXAMPLES = 5;

type Judge = (bot: string, url: string) => RobotsVerdict;

function judgeBy(text: string): Judge {
  const robots = parseRobots(text);
  const matchers = new Map<string, ReturnType<typeof matcherFor>>();
  return (bot, url) => {
    const match = matchers.get(bot) ?? matcherFor(robots, robotsPolicyOf(bot));
    matchers.set(bot, match);
    return match(url);
  };
}

function noBlocks(): Blocks {
  return { requests: 0, urls: 0, examples: [] };
}

function note(blocks: Blocks, url: string, requests: number, { rule }: RobotsVerdict): void {
  blocks.requests += requests;
  blocks.urls++;
  const { examples } = blocks;
  if (requests <= (examples[EXAMPLES - 1]?.requests ?? -1)) return;
  examples.push({ url, requests, rule: rule ?? '' });
  examples.sort((one, other) => other.requests - one.requests).splice(EXAMPLES);
}

/** Adds up what a draft of robots.txt would have blocked, beside what the attached file does. */
export class DraftTally {
  readonly #byDraft: Judge;
  readonly #byAttached: Judge;
  readonly #bots = new Map<string, BotImpact>();
  readonly #sitemap = SEARCH_ENGINES.map((bot) => ({ bot, blocked: noBlocks() }));

  /** With no file attached, `attached` is empty, and so allows everything. */
  constructor(draft: string, attached: string) {
    this.#byDraft = judgeBy(draft);
    this.#byAttached = judgeBy(attached);
  }

  addFetches(batch: Fetches[]): void {
    for (const { bot, url, requests, inSitemap } of batch) {
      const impact = this.#impactOn(bot);
      const [draft, attached] = [this.#byDraft(bot, url), this.#byAttached(bot, url)];
      impact.requests += requests;
      if (draft.allowed) {
        if (!attached.allowed) note(impact.newlyAllowed, url, requests, attached);
        continue;
      }
      note(impact.blocked, url, requests, draft);
      if (inSitemap) note(impact.listed, url, requests, draft);
      if (attached.allowed) note(impact.newlyBlocked, url, requests, draft);
    }
  }

  addSitemapUrls(urls: string[]): void {
    for (const { bot, blocked } of this.#sitemap) {
      for (const url of urls) {
        const verdict = this.#byDraft(bot, url);
        if (!verdict.allowed) note(blocked, url, 0, verdict);
      }
    }
  }

  impact(): DraftImpact {
    const bots = [...this.#bots.values()]
      .filter(({ blocked, newlyAllowed }) => blocked.urls + newlyAllowed.urls > 0)
      .sort((a, b) => b.blocked.requests - a.blocked.requests || a.bot.localeCompare(b.bot, 'en'));
    return { bots, sitemap: this.#sitemap.filter(({ blocked }) => blocked.urls > 0) };
  }

  #impactOn(bot: string): BotImpact {
    const impact = this.#bots.get(bot) ?? {
      bot,
      requests: 0,
      blocked: noBlocks(),
      listed: noBlocks(),
      newlyBlocked: noBlocks(),
      newlyAllowed: noBlocks(),
    };
    this.#bots.set(bot, impact);
    return impact;
  }
}
