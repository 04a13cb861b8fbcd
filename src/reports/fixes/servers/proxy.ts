import type { Cdn } from '../../../../bots/cdns.ts';

export const FORWARDED_FOR = 'X-Forwarded-For';

/** What stands in front of the server. */
export interface TrustedProxy {
  networks: string[];
  clientHeader: string;
  /** Comment lines, on what the user must do besides. All three servers begin them with `#`. */
  notes: string[];
}

const OWN_PROXY: TrustedProxy = {
  networks: ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '127.0.0.1', '::1'],
  clientHeader: FORWARDED_FOR,
  notes: [],
};

export function proxyOf(cdn: Cdn | null): TrustedProxy {
  if (cdn === null) return OWN_PROXY;
  const { networks, clientHeader, alsoTrust, headerAdvice = [] } = cdn;
  const trustAdvice = alsoTrust ? [`Add ${alsoTrust} to the trusted addresses.`] : [];
  const notes = [...trustAdvice, ...headerAdvice].map((line) => `# ${line}`);
  return { networks, clientHeader, notes };
}
