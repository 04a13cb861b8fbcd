import type { VerifierId } from '../verification/verifiers.ts';

export interface CatalogueEntry {
  /** The product token, as its operator spells it. */
  name: string;
  /** Left out for software that anyone can run. */
  operator?: string;
  /** Whole words that identify it, in any case; `^` ties one to the start. Default: its name. */
  tokens?: string[];
  /** Yields to any other name in the agent, as every entry of the `library` category does. */
  generic?: true;
  verifier?: VerifierId;
  robots?: {
    /** The robots.txt groups that it reads, in order. Default: its name. */
    tokens?: string[];
    ignoresWildcard?: true;
    /** It is a name in robots.txt alone, which no real request carries. */
    isNeverSent?: true;
    /** Default: true for crawlers, false for the categories that act on someone's request. */
    promisesToObey?: boolean;
  };
  /** Agents that must be given this name. */
  examples: string[];
}

/** The wrapping that most crawlers put around their token. */
export function compatible(product: string): string {
  return `Mozilla/5.0 (compatible; ${product})`;
}

/** A token appended to a desktop browser's agent, as crawlers that render pages do. */
export function afterChrome(product: string): string {
  const chrome = 'AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36';
  return `Mozilla/5.0 (X11; Linux x86_64) ${chrome} ${product}`;
}
