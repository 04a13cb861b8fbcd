import type { Refusal, Restoration } from '../fix.ts';
import type { FixTexts } from '../places.ts';
import { apacheRefusal, apacheRestoration } from './apache.ts';
import { caddyRefusal, caddyRestoration } from './caddy.ts';
import { cloudflareRefusal } from './cloudflare.ts';
import { conditionsOf } from './conditions.ts';
import { nginxRefusal, nginxRestoration } from './nginx.ts';
import { proxyOf } from './proxy.ts';
import { rulesOf } from './rules.ts';
import { usableRefusal } from './usable.ts';

const ADDRESSES_A_LINE = 4;

/** Nobody can read addresses in a regular expression, so a comment lists them. */
function headingOf({ clients }: Refusal): string[] {
  const addresses = clients.by === 'address' ? clients.addresses : [];
  const lines: string[] = [];
  for (let at = 0; at < addresses.length; at += ADDRESSES_A_LINE) {
    lines.push(`# Refuses ${addresses.slice(at, at + ADDRESSES_A_LINE).join(' ')}`);
  }
  return lines;
}

function refusalTexts(refusal: Refusal): FixTexts {
  const usable = usableRefusal(refusal);
  if (usable === null) return {};
  const conditions = conditionsOf(usable);
  const rules = rulesOf(conditions);
  const headed = (text: string | null): string | null =>
    text && [...headingOf(usable), text].join('\n');
  const texts = {
    nginx: headed(nginxRefusal(rules)),
    apache: headed(apacheRefusal(rules)),
    caddy: headed(caddyRefusal(rules)),
    cloudflare: cloudflareRefusal(conditions),
  };
  return Object.fromEntries(Object.entries(texts).filter(([, text]) => text !== null));
}

function restorationTexts({ cdn }: Restoration): FixTexts {
  const proxy = proxyOf(cdn);
  return {
    nginx: nginxRestoration(proxy),
    apache: apacheRestoration(proxy),
    caddy: caddyRestoration(proxy),
  };
}

/** The text to paste into each server. A server that would not accept its text is left out. */
export function serverTexts(fix: Refusal | Restoration): FixTexts {
  return fix.action === 'refuse' ? refusalTexts(fix) : restorationTexts(fix);
}
