import { Random } from '../../src/platform/random.ts';
import { BING, CHROME, DAY, IPHONE, OPENAI, REAL_GOOGLE, times } from '../support/requests.ts';

const SYLLABLES = ['ka', 'lor', 'mi', 'ven', 'to', 'sa', 'rud', 'el', 'no', 'bri', 'zu', 'fen'];

/**
 * A sound site whose names and sizes depend on the seed, with what sound sites have: stray errors,
 * redirects, routine misses, probes, paging, campaign tags, and people who sign in.
 */
export function healthySite(seed) {
  const random = new Random(seed);
  const used = new Set();
  function word() {
    const made = times(random.between(2, 3), () => random.pick(SYLLABLES)).join('');
    if (used.has(made)) return word();
    used.add(made);
    return made;
  }

  const days = random.between(14, 18);
  const origin = `https://www.${word()}.example`;
  const sections = times(random.between(3, 5), () => {
    const directory = `/${word()}/`;
    const ending = random.pick(['', '/', '.html']);
    return {
      directory,
      pages: times(random.between(25, 45), (i) => `${directory}${word()}-${i}${ending}`),
    };
  });
  const pages = ['/', ...sections.flatMap((section) => section.pages)];
  const homeBytes = random.between(20_000, 40_000);
  const anyTime = () => random.between(0, days * DAY - 100);
  const person = () => ({
    ip: `100.${random.between(64, 127)}.${random.between(1, 250)}.${random.between(1, 250)}`,
    agent: random.pick([CHROME, IPHONE]),
  });
  /** `count` requests at random times. */
  const scatter = (count, make) => times(count, (i) => ({ at: anyTime(), ...make(i) }));

  function session(index) {
    const [client, at, url] = [person(), anyTime(), random.pick(pages)];
    const referer = random.pick(['https://www.google.com/', 'https://www.bing.com/', '-']);
    const tag = referer === '-' ? `?utm_source=mail&utm_content=${index}` : '';
    const fromPage = { ...client, at: at + 1, referer: origin + url };
    const signIn = [
      { ...fromPage, at: at + 20, url: '/login' },
      { ...fromPage, at: at + 30, url: '/login', method: 'POST', status: 302 },
      { ...fromPage, at: at + 31, url: random.pick(pages) },
    ];
    return [
      { ...client, at, url: url + tag, referer, status: random.chance(0.003) ? 500 : 200 },
      { ...fromPage, url: '/static/site.css' },
      { ...fromPage, url: `/static/${random.between(1, 30)}.jpg` },
      ...(index % 10 === 0 ? signIn : []),
      ...(index % 12 === 0 ? [{ ...fromPage, url: '/favicon.ico', status: 404 }] : []),
    ];
  }

  const crawler = () => (random.chance(0.75) ? REAL_GOOGLE : BING);
  const perDay = random.between(50, 70);
  const crawl = times(days * perDay, (i) => ({
    ...crawler(),
    at: Math.floor((i * DAY) / perDay),
    url: i < pages.length ? pages[i] : random.pick(pages),
    status: random.weighted([
      [85, 200],
      [10, 304],
      [5, 301],
    ]),
  }));
  const scanner = { ip: '203.0.113.66' };
  const requests = [
    ...times(random.between(400, 600), session).flat(),
    ...crawl,
    ...scatter(days * 3, () => ({ ...crawler(), url: '/robots.txt' })),
    ...scatter(40, () => ({
      ...crawler(),
      url: `${sections[0].directory}?page=${random.between(2, 9)}`,
    })),
    ...scatter(6, () => ({ ...crawler(), url: `/${word()}`, status: 404 })),
    ...scatter(60, () => ({ ...OPENAI, url: random.pick(pages) })),
    ...scatter(25, (i) => ({
      ...scanner,
      url: `/${word()}/${i % 2 ? '.env' : 'wp-login.php'}`,
      status: 404,
    })),
    ...scatter(30, () => ({
      ip: '::1',
      agent: 'Apache/2.4.62 (internal dummy connection)',
      method: 'OPTIONS',
      url: '*',
    })),
  ].map((request) => ({
    bytes: request.url === '/' ? homeBytes : random.between(3000, 18_000),
    ms: random.between(20, 400),
    ...request,
  }));

  return {
    random,
    word,
    days,
    origin,
    sections,
    pages,
    homeBytes,
    crawlCount: crawl.length,
    person,
    crawler,
    scatter,
    requests,
  };
}
