import { isBlankAgent } from '../matching/agent-text.ts';

const READ_LENGTH = 400;
const SHORTEST_SAFE_TOKEN = 4;
/** `Mail` or `Dart` could stand anywhere in someone's agent. */
const SHORTEST_UNANCHORED_WORD = 6;
const LONGEST_TOKEN = 60;

/** Words that people's agents are made of. As a rule, one of them would turn people into bots. */
const BROWSER_WORD = new RegExp(
  '^(?:mozilla|compatible|(?:apple)?webkit|khtml|like|gecko|chrom(?:e|ium)|crios|safari|firefox|' +
    'version|mobile|msie|trident|edge?|opera|opr|presto|windows|win\\d*|wow64|nt|x11|x64|x86_64|' +
    'i[36]86|linux|ubuntu|android|build|macintosh|intel|mac|os|iphone|ipad|cpu|cfnetwork|darwin|' +
    'dalvik|microsoft|net[\\d.]*[ce]?|infopath[\\d.]*|slcc\\d|clr|\\d+[a-z]\\d+[a-z]?|rv|wv|[a-z]{2}[-_][a-z]{2}|v?[\\d._]+\\w?|.)$',
  'i',
);
export const BOT_WORD = /bot|crawl|spider|scan|fetch|scrap|check|monitor|agent|preview/i;
const LINK = /(?:https?:\/\/(?:www\.)?|www\.|[\w.+-]*@)([\w.-]+\w)[^\s;()]*/gi;
const PHRASE = /[\p{L}\d][\p{L}\d_.!'-]*(?: [\p{L}\d][\p{L}\d_.!'-]*)*/gu;
/** The brackets in which a browser names its device, whose model would pass for a product. */
const DEVICE_COMMENT = /\((?:Linux; (?:U; )?Android|iPhone|iPad)[^)]*\)/gi;

export function withoutLinks(agent: string): string {
  return agent.replace(LINK, ';');
}

/** The runs of up to three words that are neither a browser's nor a version, nor part of a link. */
function distinctivePhrases(agent: string): string[] {
  const phrases = withoutLinks(agent).match(PHRASE) ?? [];
  return phrases
    .flatMap((phrase) =>
      phrase
        .split(' ')
        .map((word) => (BROWSER_WORD.test(word) ? ';' : word))
        .join(' ')
        .split(';'),
    )
    .map((run) => run.trim().split(' ').slice(0, 3).join(' '))
    .map((run) => run.replace(/[-_]v?\d+(?:\.\d+)+.*$|\.+$/, '').slice(0, LONGEST_TOKEN))
    .filter((run) => run.length >= SHORTEST_SAFE_TOKEN && !BROWSER_WORD.test(run));
}

/** Tries the places where bots put their names, the surest first. */
function findToken(agent: string): string | undefined {
  const phrases = distinctivePhrases(agent);
  return (
    phrases.find((phrase) => agent.startsWith(phrase)) ??
    phrases.find((phrase) => BOT_WORD.test(phrase)) ??
    phrases.find((phrase) => agent.includes(`compatible; ${phrase}`)) ??
    [...agent.matchAll(LINK)].map(([, host = '']) => host).find((host) => host.includes('.')) ??
    distinctivePhrases(agent.replace(DEVICE_COMMENT, ';')).at(-1)
  );
}

/**
 * What sets an agent apart, without its version: `AcmeBot` for `Mozilla/5.0 (compatible;
 * AcmeBot/2.1)`. As a rule's pattern it matches the agent. Where no word is safe to match
 * anywhere, it is anchored: `^Mozilla/5.0$`.
 */
export function productTokenOf(userAgent: string): string {
  const whole = userAgent.trim();
  if (isBlankAgent(whole)) return '^-$';
  const agent = whole.slice(0, READ_LENGTH);

  const token = findToken(agent);
  // `Mozill` begins every browser's agent, so only with what follows does it set one apart.
  if (token && 'mozilla'.startsWith(token.toLowerCase()) && agent.startsWith(`${token}/`)) {
    return `^${token}/`;
  }
  if (token) {
    const isShortWord = token.length < SHORTEST_UNANCHORED_WORD && !BOT_WORD.test(token);
    return isShortWord && agent.startsWith(token) ? `^${token}` : token;
  }

  const shortProduct = /^\w{1,3}\//.exec(agent);
  if (shortProduct) return `^${shortProduct[0]}`;
  return agent === whole ? `^${agent}$` : `^${agent}`.replace(/[\s$]+$/, '');
}
