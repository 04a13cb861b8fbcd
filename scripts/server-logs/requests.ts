/** A request to send, byte for byte. Each has a different target, which finds its line in a log. */
export interface AwkwardRequest {
  method: string;
  target: string;
  userAgent?: string;
  referer?: string;
  language?: string;
  forwardedFor?: string;
}

export const SITE = 'shop.example';

const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

function get(target: string, headers: Partial<AwkwardRequest> = {}): AwkwardRequest {
  return { method: 'GET', target, userAgent: BROWSER, ...headers };
}

export const REQUESTS: AwkwardRequest[] = [
  get('/page.html', { referer: 'https://example.org/?q=a+b', language: 'de-DE,de;q=0.9' }),
  get('/missing?a=%20%25&b=1+2&c[]=|', { forwardedFor: '203.0.113.9, 2001:db8::7' }),
  get('/page.html?forwarded', { forwardedFor: '198.51.100.4' }),
  get('/caf%C3%A9', { userAgent: 'Mozilla/5.0 (Café 日本語)' }),
  get('/page.html?quote="x"', { userAgent: 'Mozilla/5.0 (Pad 10" screen) "quoted" end' }),
  get('/page.html?backslash', { userAgent: 'Mozilla/5.0 (C:\\new\\x41) \\' }),
  get('/page.html?fields', { userAgent: 'Mozilla/5.0 " 500 1 "-" "forged' }),
  get('/page.html?marks', { userAgent: 'Mozilla/5.0 {a|b} #23 %20 \t tab' }),
  get('/page.html?no-agent', { userAgent: undefined }),
  get(`http://${SITE}/page.html?absolute`),
  get(`/page.html?long=${'x'.repeat(600)}`),
  { method: 'HEAD', target: '/page.html?head', userAgent: 'curl/8.5.0' },
  { method: 'POST', target: '/page.html?post', userAgent: BROWSER },
];

/** The start of a TLS handshake, as a browser sends when it is pointed at the wrong port. */
export const TLS_BYTES = Buffer.from([0x16, 0x03, 0x01, 0x00, 0xa5, 0x01, 0x0d, 0x0a, 0x0d, 0x0a]);

export function requestBytes(request: AwkwardRequest): Buffer {
  const headers = {
    Host: SITE,
    'User-Agent': request.userAgent,
    Referer: request.referer,
    'Accept-Language': request.language,
    'X-Forwarded-For': request.forwardedFor,
    'Content-Length': request.method === 'POST' ? '0' : undefined,
    Connection: 'close',
  };
  const lines = Object.entries(headers).flatMap(([name, value]) =>
    value ? `${name}: ${value}\r\n` : [],
  );
  return Buffer.from(`${request.method} ${request.target} HTTP/1.1\r\n${lines.join('')}\r\n`);
}
