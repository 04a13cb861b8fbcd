/**
 * Removes what editors and chat windows wrap around a file's text: a byte-order mark, Windows line
 * ends, a Markdown fence and `//` comment lines. Line numbers stay as they were.
 */
export function tidyFileText(text: string): string {
  return text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \t]*(?:```\w*[ \t]*|\/\/ .*)$/gm, '');
}
