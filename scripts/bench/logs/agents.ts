import type { Weighted } from '../../../src/platform/random.ts';

export interface Crawler {
  name: string;
  agent: string;
}

const BLINK = 'AppleWebKit/537.36 (KHTML, like Gecko)';
const WEBKIT = 'AppleWebKit/605.1.15 (KHTML, like Gecko)';

function crawler(name: string, page: string, opening = 'Mozilla/5.0'): Crawler {
  return { name, agent: `${opening} (compatible; ${name}/2.1; +${page})` };
}

const GOOGLE_PAGE = 'http://www.google.com/bot.html';
const GOOGLE_PHONE = `Mozilla/5.0 (Linux; Android 6.0.1; Nexus 5X Build/MMB29P) ${BLINK} Chrome/140.0.7339.207 Mobile Safari/537.36`;

export const CRAWLERS: Weighted<Crawler> = [
  [30, crawler('Googlebot', GOOGLE_PAGE, GOOGLE_PHONE)],
  [6, crawler('Googlebot', GOOGLE_PAGE)],
  [14, crawler('bingbot', 'http://www.bing.com/bingbot.htm')],
  [16, crawler('GPTBot', 'https://openai.com/gptbot')],
  [10, crawler('PerplexityBot', 'https://perplexity.ai/perplexitybot')],
  [4, crawler('ChatGPT-User', 'https://openai.com/bot')],
  [20, crawler('AhrefsBot', 'http://ahrefs.com/robot/')],
];

/** Nearly every number gives an agent of its own. */
export function browserAgent(number: number): string {
  const chrome = `Chrome/${120 + (number % 19)}.0.${number}.${number % 173}`;
  const phone = `Mozilla/5.0 (iPhone; CPU iPhone OS 18_${number % 6} like Mac OS X) ${WEBKIT}`;
  switch (number % 3) {
    case 0:
      return `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${BLINK} ${chrome} Safari/537.36`;
    case 1:
      return `Mozilla/5.0 (Linux; Android 14; Pixel ${number % 9}) ${BLINK} ${chrome} Mobile Safari/537.36`;
    default:
      return `${phone} Mobile/15E148 [FBAN/FBIOS;FBAV/${number}.0.0;FBLC/en_GB]`;
  }
}
