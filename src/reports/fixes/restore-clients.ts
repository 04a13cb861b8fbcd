import type { Cdn } from '../../../bots/cdns.ts';
import type { FixTexts } from './places.ts';

const FORWARDED_FOR = 'X-Forwarded-For';
const OWN_PROXY = {
  networks: ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '127.0.0.1', '::1'],
  clientHeader: FORWARDED_FOR,
};

/** Makes the server log the client that a CDN names or, with none, that the site's own proxy does. */
export function restoreClients(cdn: Cdn | null): FixTexts {
  const { networks, clientHeader } = cdn ?? OWN_PROXY;
  const note = cdn?.alsoTrust ? [`# Add ${cdn.alsoTrust} to the trusted addresses.`] : [];
  return {
    nginx: [
      ...note,
      ...networks.map((network) => `set_real_ip_from ${network};`),
      `real_ip_header ${clientHeader};`,
      ...(clientHeader === FORWARDED_FOR ? ['real_ip_recursive on;'] : []),
    ].join('\n'),
    apache: [
      '# In the virtual host, not .htaccess. Enable mod_remoteip, and log %a in place of %h.',
      ...note,
      // With no trusted address, Apache would believe this header from anyone.
      `RemoteIPInternalProxy ${(networks.length > 0 ? networks : ['127.0.0.1']).join(' ')}`,
      `RemoteIPHeader ${clientHeader}`,
    ].join('\n'),
    caddy: [
      '# In the global options, at the top of the Caddyfile. It needs Caddy 2.7.',
      ...note,
      'servers {',
      `\ttrusted_proxies static ${networks.join(' ')}`.trimEnd(),
      `\tclient_ip_headers ${clientHeader}`,
      '}',
    ].join('\n'),
  };
}
