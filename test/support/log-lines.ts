export const GOOGLEBOT = 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)';
export const GPTBOT = 'Mozilla/5.0 (compatible; GPTBot/1.2; +https://openai.com/gptbot)';
export const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
export const CHROME =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) ' +
  'Chrome/142.0.0.0 Safari/537.36';

/** A line in the combined format, with no line break. */
export function line({
  ip = '192.0.2.1',
  time = '14/Oct/2026:12:00:00 +0000',
  url = '/',
  status = 200,
  bytes = 100,
  referer = '-',
  agent = FIREFOX,
} = {}) {
  return `${ip} - - [${time}] "GET ${url} HTTP/1.1" ${status} ${bytes} "${referer}" "${agent}"`;
}
