/** Lines that tools add to a log of any format, and that hold no request. */
const BANNERS = [
  /^[\s,;]*$/,
  /^\s*#/,
  /^--$/,
  /^```\w*$/,
  /^==> .* <==$/,
  /^-- (?:Logs begin|Journal begins|Boot|Reboot|No entries)\b/,
  /\blogfile turned over\b/,
  /^Attaching to \S/,
  /^\/docker-entrypoint\.sh: /,
];

const ERROR_LINES = [
  /^\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d \[[a-z]+\] \d+#\d+/,
  /^\[\w{3} \w{3} [ \d]\d [\d:.]+ \d{4}\] \[[\w:-]+\]/,
  /^\[\d\d-\w{3}-\d{4} [\d:]+[^\]]{0,40}\] (?:PHP|NOTICE|WARNING|ERROR)\b/,
  /^\S+ \[[^\]]{20,30}\] [^\s/]+\/\S+: [A-Z]/,
];

export function isBanner(line: string): boolean {
  return BANNERS.some((pattern) => pattern.test(line));
}

/** Whether a line is from the error log of nginx, Apache, PHP or HAProxy. */
export function isErrorLine(line: string): boolean {
  return ERROR_LINES.some((pattern) => pattern.test(line));
}
