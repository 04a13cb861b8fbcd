const COMMON = '%h %l %u %t "%r" %>s %b';
const COMBINED = `${COMMON} "%{Referer}i" "%{User-Agent}i"`;
const NICKNAMES = new Map([
  ['common', COMMON],
  ['combined', COMBINED],
  ['vhost_combined', `%v:%p ${COMBINED}`],
]);

const QUOTED = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/gs;
const DIRECTIVE_START =
  /^(?:LogFormat|CustomLog\s+(?:"[^"]*"|\S+)|log_format\s+[\w-]+(?:\s+escape=\w+)?)\s+/i;
const CONFIG_ESCAPES: Record<string, string> = { t: '\t', n: '' };

/** The format itself, out of what people paste: a whole directive, its quoted part, or a nickname. */
export function bareFormat(pasted: string): string {
  const text = pasted
    .replace(/^\s*#.*$/gm, '')
    .replace(/\\\r?\n/g, '')
    .trim();
  const body = text.replace(DIRECTIVE_START, '');
  const nicknamed = NICKNAMES.get(body.toLowerCase());
  if (nicknamed) return nicknamed;

  const strings = [...body.matchAll(QUOTED)].map((match) => match[1] ?? match[2] ?? '');
  const outsideStrings = body.replace(QUOTED, '');
  // A bare format may quote every field, as in "%h" "%r". Those quotes are part of the log.
  const isConfigString = body !== text || body.startsWith("'") || strings.length === 1;
  const isQuoted = isConfigString && /^["']/.test(body) && !/[%$]/.test(outsideStrings);
  const format = isQuoted ? strings.join('') : body.replace(/;$/, body === text ? ';' : '');
  return format.replace(/\\(["'\\tn])/g, (_escape, letter) => CONFIG_ESCAPES[letter] ?? letter);
}
