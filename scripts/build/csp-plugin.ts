import type { Plugin } from 'vite';
import { PUBLIC_RESOLVERS } from '../../bots/dns/resolvers.ts';

const POLICY: Record<string, string[]> = {
  'default-src': ["'none'"],
  'script-src': ["'self'", "'wasm-unsafe-eval'"],
  // A worker started from a blob: URL inherits this policy, even on a host that sets no headers.
  'worker-src': ["'self'", 'blob:'],
  'connect-src': ["'self'", 'blob:', ...PUBLIC_RESOLVERS.map(({ url }) => url)],
  // CodeMirror and Observable Plot write <style> elements.
  'style-src': ["'self'", "'unsafe-inline'"],
  // A chart is exported by drawing its SVG as an image.
  'img-src': ["'self'", 'blob:', 'data:'],
  'font-src': ["'self'"],
  'manifest-src': ["'self'"],
  'base-uri': ["'none'"],
  'form-action': ["'none'"],
};

/** Puts the policy in the page itself. Builds only, since the dev server needs inline scripts. */
export function contentSecurityPolicy(): Plugin {
  const content = Object.entries(POLICY)
    .map(([directive, sources]) => [directive, ...sources].join(' '))
    .join('; ');
  const tag = `<meta http-equiv="Content-Security-Policy" content="${content}" />`;
  return {
    name: 'crawltrail:csp',
    apply: 'build',
    // A policy governs only what follows it, and the charset has to come first of all.
    transformIndexHtml: (html: string): string =>
      html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${tag}`),
  };
}
