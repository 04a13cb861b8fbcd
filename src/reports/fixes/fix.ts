import type { Cdn } from '../../../bots/cdns.ts';

// A fix is data. The text for each server, and the rehearsal on the log, are both made from it.

/** Text that a user agent holds, in any case. */
export interface AgentPattern {
  text: string;
  atStart?: boolean;
  atEnd?: boolean;
}

export type Clients =
  | { by: 'anyone' }
  /** Those with any of the patterns and none of the exceptions. They may still read robots.txt. */
  | { by: 'agent'; patterns: AgentPattern[]; exceptions: AgentPattern[] }
  | { by: 'address'; addresses: string[] };

/** The server answers 403 to these clients on these paths. */
export interface Refusal {
  action: 'refuse';
  clients: Clients;
  /** From the root, decoded, with no dot segments. Each covers all beneath it. Null is every path. */
  paths: string[] | null;
}

/** robots.txt asks some bots to keep away from every URL, or all crawlers from some URLs. */
export type Disallowance = { action: 'disallow' } & (
  | { bots: string[]; patterns: null }
  | { bots: null; patterns: string[] }
);

/** The server logs the client that a proxy names. */
export interface Restoration {
  action: 'restore';
  /** Null is a proxy of the site's own. */
  cdn: Cdn | null;
}

export type Fix = Refusal | Disallowance | Restoration;
