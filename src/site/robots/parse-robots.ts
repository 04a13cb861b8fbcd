import { MAX_ROBOTS_BYTES } from '../limits.ts';

export interface RobotsRule {
  allow: boolean;
  /** As written. Never empty. */
  pattern: string;
  line: number;
}

export interface RobotsGroup {
  /** The values of its `User-agent` lines. */
  agents: string[];
  rules: RobotsRule[];
}

export interface Robots {
  groups: RobotsGroup[];
  /** The groups as Google reads them, which knows a field by the start of its name. */
  googleGroups: RobotsGroup[];
  sitemaps: string[];
  warnings: { line: number; message: string }[];
}

/** Slips that Google's parser forgives. */
const MISSPELLINGS = new Map([
  ['useragent', 'user-agent'],
  ['user agent', 'user-agent'],
  ['dissallow', 'disallow'],
  ['dissalow', 'disallow'],
  ['disalow', 'disallow'],
  ['diasllow', 'disallow'],
  ['disallaw', 'disallow'],
  ['site-map', 'sitemap'],
]);

const GROUP_FIELDS = ['user-agent', 'allow', 'disallow'];

/** Fields that some crawlers read, and that have no say in what may be fetched. */
const EXTENSIONS = ['crawl-delay', 'host', 'clean-param', 'content-signal', 'request-rate'];

/** Parses by RFC 9309. Throws only if the text is a web page; other faults are warnings. */
export function parseRobots(text: string): Robots {
  const { lines, isCut } = linesWithinLimit(text);
  const parser = new RobotsParser();
  for (const line of lines) parser.read(line);
  if (isCut) {
    const message = 'Crawlers stop at 500 KiB, so this line and all after it are ignored.';
    parser.robots.warnings.push({ line: lines.length + 1, message });
  }
  // A server's error notice above real rules is not a page, and crawlers read past it.
  const isPage = parser.robots.groups.length === 0 || /<(!doctype html|html)[\s>]/i.test(text);
  if (text.trimStart().startsWith('<') && isPage) {
    throw new Error(
      'This is an HTML page, not a robots.txt file: probably an error or sign-in page that was ' +
        'sent in its place. Open /robots.txt in a browser and save it again as plain text.',
    );
  }
  return parser.robots;
}

function linesWithinLimit(text: string): { lines: string[]; isCut: boolean } {
  const room = new Uint8Array(Math.min(text.length * 3, MAX_ROBOTS_BYTES));
  const { read } = new TextEncoder().encodeInto(text, room);
  const lines = text.slice(0, read).split(/\r\n|\r|\n/);
  const isCut = read < text.length;
  // Half a rule would block more than the whole one.
  if (isCut) lines.pop();
  return { lines, isCut };
}

interface RobotsLine {
  /** Without its comment. */
  content: string;
  /** The field's name in lower case, or empty if the line has none. */
  written: string;
  /** The same, with a slip mended. */
  field: string;
  value: string;
}

export function splitRobotsLine(line: string): RobotsLine {
  const content = (line.split('#', 1)[0] ?? '').trim();
  const parts = /^([^:]*):(.*)$/s.exec(content) ?? /^(\S+)\s+(\S+)$/.exec(content);
  const written = parts?.[1]?.trim().toLowerCase() ?? '';
  const value = parts?.[2]?.trim() ?? '';
  return { content, written, field: MISSPELLINGS.get(written) ?? written, value };
}

/** The field of a group that Google takes a name for: `disallow` for `disallowed`. */
function fieldByStart(name: string): string | undefined {
  const start = [...GROUP_FIELDS, ...MISSPELLINGS.keys()].find((known) => name.startsWith(known));
  const field = MISSPELLINGS.get(start ?? '') ?? start;
  return GROUP_FIELDS.find((known) => known === field);
}

class GroupList {
  readonly groups: RobotsGroup[] = [];
  /** The group that more agents may join. Only a rule, even an empty one, closes it. */
  #openGroup: RobotsGroup | null = null;

  /** Takes a line with one of `GROUP_FIELDS`, and returns what is doubtful about it. */
  add(field: string, value: string, line: number): string | null {
    if (field === 'user-agent') return this.#addAgent(value);
    return this.#addRule({ allow: field === 'allow', pattern: value, line });
  }

  #addAgent(agent: string): string | null {
    if (!this.#openGroup) {
      this.#openGroup = { agents: [], rules: [] };
      this.groups.push(this.#openGroup);
    }
    this.#openGroup.agents.push(agent);
    return agent === '' ? 'This User-agent line names no crawler.' : null;
  }

  #addRule(rule: RobotsRule): string | null {
    this.#openGroup = null;
    const group = this.groups.at(-1);
    if (!group) return 'This rule comes before any User-agent line, so crawlers ignore it.';
    if (rule.pattern === '') return null;
    if (!/^[/*]/.test(rule.pattern)) {
      return 'A path must start with / or *, so this rule matches nothing.';
    }
    group.rules.push(rule);
    return /\s/.test(rule.pattern) ? 'This path has a space in it, and is read as one path.' : null;
  }
}

class RobotsParser {
  readonly #common = new GroupList();
  readonly #google = new GroupList();
  readonly robots: Robots = {
    groups: this.#common.groups,
    googleGroups: this.#google.groups,
    sitemaps: [],
    warnings: [],
  };
  #line = 0;

  read(line: string): void {
    this.#line++;
    const { content, written, field, value } = splitRobotsLine(line);
    if (content === '') return;
    const googleField = fieldByStart(written);
    if (googleField) this.#google.add(googleField, value, this.#line);

    if (field === googleField) {
      const doubt = this.#common.add(field, value, this.#line);
      if (doubt) this.#warn(doubt);
    } else if (field === 'sitemap') {
      this.#addSitemap(value);
    } else if (!googleField) {
      if (!EXTENSIONS.includes(field)) this.#warn('This is not a rule, so crawlers ignore it.');
      return;
    }
    const readAs = googleField ?? field;
    if (readAs !== written || !content.includes(':')) {
      this.#warn(`Google reads this as "${readAs}:", but other crawlers may ignore it.`);
    }
  }

  #addSitemap(url: string): void {
    if (/^https?:\/\/\S+$/i.test(url)) this.robots.sitemaps.push(url);
    else this.#warn('A sitemap must be given as a full URL, starting with https:// or http://.');
  }

  #warn(message: string): void {
    this.robots.warnings.push({ line: this.#line, message });
  }
}
