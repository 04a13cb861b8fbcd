import UAParser from 'ua-parser-js';
import { classifyAgent } from './classify.ts';
import type { CompiledRules } from './rules/compile.ts';
import { identifyAgent } from './rules/identify.ts';

export type DeviceKind = 'desktop' | 'mobile' | 'tablet' | 'tv' | 'console' | 'other';

export interface AgentDescription {
  browser: string | null;
  browserVersion: string | null;
  engine: string | null;
  os: string | null;
  osVersion: string | null;
  architecture: string | null;
  deviceVendor: string | null;
  deviceModel: string | null;
  device: DeviceKind;
}

const KINDS_BY_TYPE: Record<string, DeviceKind> = {
  mobile: 'mobile',
  tablet: 'tablet',
  smarttv: 'tv',
  console: 'console',
};

const DESKTOP_PLATFORM =
  /Windows (?:NT|9\d|XP)|Macintosh|Mac_PowerPC|X11|CrOS|Linux (?:x86_64|i686)/;

/** What Chrome on Android sends in place of every model. */
const PLACEHOLDER_MODEL = 'K';

/** ua-parser-js gives no type both to desktops and to whatever it does not know. */
function personsDevice(userAgent: string, type: string | undefined): DeviceKind {
  if (type) return KINDS_BY_TYPE[type] ?? 'other';
  if (/Android|iPhone|\biOS\b/.test(userAgent)) return 'mobile';
  return DESKTOP_PLATFORM.test(userAgent) ? 'desktop' : 'other';
}

/** Where an entry of the user's `regexes.yaml` matches, it comes before ua-parser-js. */
export function describeAgent(userAgent: string, rules?: CompiledRules): AgentDescription {
  // Given '', ua-parser-js would describe the browser that it is running in.
  const parsed = new UAParser(userAgent || '-').getResult();
  const own = rules?.uaParser;
  const browser = own?.browser(userAgent) ?? {
    family: parsed.browser.name,
    version: parsed.browser.version,
  };
  const os = own?.os(userAgent) ?? { family: parsed.os.name, version: parsed.os.version };
  const { brand, model } = own?.device(userAgent) ?? {
    brand: parsed.device.vendor,
    model: parsed.device.model,
  };
  const bot = rules ? identifyAgent(userAgent, rules) : classifyAgent(userAgent);
  return {
    browser: browser.family || null,
    browserVersion: browser.version || null,
    engine: parsed.engine.name || null,
    os: os.family || null,
    osVersion: os.version || null,
    architecture: parsed.cpu.architecture || null,
    deviceVendor: brand || null,
    deviceModel: model && model !== PLACEHOLDER_MODEL ? model : null,
    device: bot ? crawlDevice(userAgent) : personsDevice(userAgent, parsed.device.type),
  };
}

/** The device that a bot crawls as. One that names none is served the desktop site. */
export function crawlDevice(userAgent: string): DeviceKind {
  if (/\biPad\b/.test(userAgent)) return 'tablet';
  return /\b(?:mobile|iphone|android|windows phone)\b/i.test(userAgent) ? 'mobile' : 'desktop';
}
