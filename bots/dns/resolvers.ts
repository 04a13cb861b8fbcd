export interface Resolver {
  id: string;
  label: string;
  url: string;
}

export const PUBLIC_RESOLVERS: readonly Resolver[] = [
  { id: 'cloudflare', label: 'Cloudflare', url: 'https://cloudflare-dns.com/dns-query' },
  { id: 'google', label: 'Google', url: 'https://dns.google/dns-query' },
];
