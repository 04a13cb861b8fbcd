export const FIX_PLACES = {
  robots: 'robots.txt',
  nginx: 'nginx',
  apache: 'Apache',
  caddy: 'Caddy',
  cloudflare: 'Cloudflare',
} as const;

export type FixPlace = keyof typeof FIX_PLACES;

/** Text to paste, for each place where the same thing can be done. The first is the one to prefer. */
export type FixTexts = Partial<Record<FixPlace, string>>;

export const WHERE_TO_PASTE: Record<FixPlace, string> = {
  robots:
    'Add this to the end of your robots.txt. It is safe after any file, but an Allow line there, or a crawler’s own group, can outrank it.',
  nginx: 'Put this at the top of the site’s server block, outside any location, and reload nginx.',
  apache:
    'Put this in the virtual host and reload Apache. Unless it says otherwise, it can go at the top of .htaccess instead, where AllowOverride is All or has AuthConfig.',
  caddy:
    'Unless it says otherwise, put this in the site’s block of the Caddyfile, outside any handle or route, and reload Caddy.',
  cloudflare:
    'Make a custom security rule with this expression and the action Block, above any rule that skips.',
};

export function placesOf(texts: FixTexts): FixPlace[] {
  return Object.keys(texts) as FixPlace[];
}
