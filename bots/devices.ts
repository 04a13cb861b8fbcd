export type DeviceKind = 'desktop' | 'mobile' | 'tablet' | 'tv' | 'console' | 'other';

/** The device that a bot crawls as. One that names none is served the desktop site. */
export function crawlDevice(userAgent: string): DeviceKind {
  if (/\biPad\b/.test(userAgent)) return 'tablet';
  return /\b(?:mobile|iphone|android|windows phone)\b/i.test(userAgent) ? 'mobile' : 'desktop';
}
