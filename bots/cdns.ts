import { NetworkSet, parseAddress } from './addresses.ts';

/** A service that stands in front of a site, and whose requests are its visitors'. */
export interface Cdn {
  name: string;
  /** These change once in years. None for a CDN whose addresses are many and move. */
  networks: string[];
  /** The request header in which it names the client. */
  clientHeader: string;
  /** How to keep clients from setting that header themselves, in lines, where they can. */
  headerAdvice?: string[];
  /** The addresses that a site must trust beside `networks`, in words. */
  alsoTrust?: string;
  /** What it sends in place of the client's user agent, unless told to pass that on. */
  agent?: string;
}

const list = (text: string): string[] => text.trim().split(/\s+/);

export const CDNS: readonly Cdn[] = [
  {
    name: 'Cloudflare',
    networks: list(`
      103.21.244.0/22 103.22.200.0/22 103.31.4.0/22 104.16.0.0/13 104.24.0.0/14 108.162.192.0/18
      131.0.72.0/22 141.101.64.0/18 162.158.0.0/15 172.64.0.0/13 173.245.48.0/20 188.114.96.0/20
      190.93.240.0/20 197.234.240.0/22 198.41.128.0/17 2400:cb00::/32 2405:8100::/32 2405:b500::/32
      2606:4700::/32 2803:f800::/32 2a06:98c0::/29 2c0f:f248::/32`),
    clientHeader: 'CF-Connecting-IP',
  },
  {
    name: 'Fastly',
    networks: list(`
      23.235.32.0/20 43.249.72.0/22 103.244.50.0/24 103.245.222.0/23 103.245.224.0/24
      104.156.80.0/20 140.248.64.0/18 140.248.128.0/17 146.75.0.0/17 151.101.0.0/16 157.52.64.0/18
      167.82.0.0/17 167.82.128.0/20 167.82.160.0/20 167.82.224.0/20 172.111.64.0/18 185.31.16.0/22
      199.27.72.0/21 199.232.0.0/16 2a04:4e40::/32 2a04:4e42::/32`),
    clientHeader: 'Fastly-Client-IP',
    headerAdvice: [
      'Fastly passes on a Fastly-Client-IP that a client sent. Reset it in your service, in vcl_recv:',
      '  if (fastly.ff.visits_this_service == 0 && req.restarts == 0) {',
      '    set req.http.Fastly-Client-IP = client.ip;',
      '  }',
    ],
  },
  {
    name: 'Sucuri',
    networks: list('66.248.200.0/22 185.93.228.0/22 192.88.134.0/23 208.109.0.0/22 2a02:fe80::/29'),
    clientHeader: 'X-Sucuri-ClientIP',
  },
  {
    name: 'Imperva',
    networks: list(`
      45.60.0.0/16 45.64.64.0/22 45.223.0.0/16 103.28.248.0/22 107.154.0.0/16 131.125.128.0/17
      149.126.72.0/21 185.11.124.0/22 192.230.64.0/18 198.143.32.0/19 199.83.128.0/21
      2a02:e980::/29`),
    clientHeader: 'Incap-Client-IP',
  },
  {
    name: 'Google Cloud Load Balancing',
    networks: list('35.191.0.0/16 130.211.0.0/22 2600:2d00:1:1::/64 2600:2d00:1:b029::/64'),
    clientHeader: 'X-Forwarded-For',
    alsoTrust: "the balancer's own public address",
  },
  {
    name: 'Amazon CloudFront',
    networks: [],
    clientHeader: 'X-Forwarded-For',
    alsoTrust: 'the CLOUDFRONT_ORIGIN_FACING ranges of ip-ranges.amazonaws.com/ip-ranges.json',
    agent: 'Amazon CloudFront',
  },
];

export const CDN_NETWORKS: readonly string[] = CDNS.flatMap(({ networks }) => networks);
export const CDN_AGENTS: readonly string[] = CDNS.flatMap(({ agent }) => agent ?? []);

const ADDRESSES = CDNS.map((cdn) => ({ cdn, set: new NetworkSet(cdn.networks) }));

export function cdnAt(ip: string): Cdn | null {
  const address = parseAddress(ip);
  if (address === null) return null;
  return ADDRESSES.find(({ set }) => set.hasValue(address))?.cdn ?? null;
}

export function cdnNamed(name: string | null): Cdn | null {
  return CDNS.find((cdn) => cdn.name === name) ?? null;
}
