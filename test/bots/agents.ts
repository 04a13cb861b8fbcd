const WEBKIT = 'AppleWebKit/537.36 (KHTML, like Gecko)';

export const WINDOWS_CHROME = `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${WEBKIT} Chrome/131.0.6778.86 Safari/537.36`;
export const GOOGLEBOT = 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)';
export const GOOGLEBOT_PHONE = `${android('Nexus 5X Build/MMB29P')} (compatible; Googlebot/2.1; +http://www.google.com/bot.html)`;

export function android(model: string): string {
  return `Mozilla/5.0 (Linux; Android 14; ${model}) ${WEBKIT} Chrome/131.0.0.0 Mobile Safari/537.36`;
}

export function iphone(ending: string): string {
  return `Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) ${ending}`;
}
