/** Lower-case strings of which a match must contain one; null if none can be named. */
type Literals = string[] | null;

/** Syntax that hides literal text in ways that are not worth following. */
const OPAQUE_SYNTAX = /\\[QxupPck0-9]|\[:|\[\^?\]/;
const ESCAPED_SIGN = /\\([^a-z0-9])/gi;
const PLAIN_TEXT = /^(?:[\w /:;,@!'=%-]|\\[./()+-])+$/;

const GROUP_OPENING = /\((?:\?(?:<?[=!]|P?<\w+>|[a-zA-Z-]*:?))?/y;
const SINGLE_ATOM = /\\.|\[(?:\\.|[^\]\\])*\]|./sy;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y;
const OPTIONAL = /^(?:[*?]|\{0)/;

/** The one character that an atom such as `a`, `\.` or `[Aa]` stands for, in lower case. */
function characterOf(atom: string): string | null {
  const lower = atom.toLowerCase();
  if (/^\[([a-z])\1\]$/.test(lower) || /^\\[^a-z]$/.test(lower)) return lower.charAt(1);
  return /^(?![.^$])[ -~]$/.test(atom) ? lower : null;
}

function shortestLength(literals: Literals): number {
  return literals ? Math.min(...literals.map((literal) => literal.length)) : 0;
}

/** Nearly every agent holds these, so requiring one of them rules nothing out. */
const COMMONPLACE =
  'mozilla/5.0 (linux; android applewebkit/537.36 (khtml, like gecko) mobile safari/ build/';

function selectivity(literals: Literals): number {
  const length = shortestLength(literals);
  const isCommon = literals?.some((literal) => COMMONPLACE.includes(literal));
  return isCommon ? Math.min(length, 2.5) : length;
}

class LiteralReader {
  #position = 0;
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  alternatives(): Literals {
    const branches = [this.#sequence()];
    while (this.#source[this.#position] === '|') {
      this.#position++;
      branches.push(this.#sequence());
    }
    return branches.every((branch) => branch !== null) ? branches.flat() : null;
  }

  /** Every part of a sequence is required, so the most selective one serves. */
  #sequence(): Literals {
    const parts: Literals[] = [];
    let run = '';
    while (!'|)'.includes(this.#source[this.#position] ?? ')')) {
      const opening = this.#take(GROUP_OPENING);
      const group = opening ? this.#groupAfter(opening) : null;
      const character = opening ? null : characterOf(this.#take(SINGLE_ATOM));
      const quantifier = this.#take(QUANTIFIER);
      if (!OPTIONAL.test(quantifier)) {
        run += character ?? '';
        parts.push(group);
      }
      if (character === null || quantifier) {
        parts.push([run]);
        run = '';
      }
    }
    parts.push([run]);
    return parts.reduce(
      (best, part) => (selectivity(part) > selectivity(best) ? part : best),
      null,
    );
  }

  #groupAfter(opening: string): Literals {
    const literals = this.alternatives();
    this.#position++;
    const isLookaround = /[=!]$/.test(opening);
    return isLookaround ? null : literals;
  }

  #take(token: RegExp): string {
    token.lastIndex = this.#position;
    const text = token.exec(this.#source)?.[0] ?? '';
    this.#position += text.length;
    return text;
  }
}

/** What a text must contain, in lower case, for a valid regular expression to match it. */
export function requiredLiterals(source: string): Literals {
  if (PLAIN_TEXT.test(source)) return [source.replace(ESCAPED_SIGN, '$1').toLowerCase()];
  if (OPAQUE_SYNTAX.test(source)) return null;
  return new LiteralReader(source).alternatives();
}
