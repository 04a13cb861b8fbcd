function anyOf(sources: string[], flags = ''): RegExp {
  return new RegExp(sources.join('|'), flags);
}

/** Parts of people's agents in which a bot's word means nothing. */
const HARMLESS_PARTS = anyOf(
  [
    // Makers call a device anything: CUBOT, Radar, Google TV.
    '(?<=android[ \\d.]{0,9}; (?:[a-z]{2}[-_][a-z]{2}; )?)[^;()/@]{1,50}(?= build/|\\)|; wv)',
    '(?<= build/)[\\w.-]{1,50}(?=\\)|; wv)',
    '(?<=iemobile/[\\d.]{1,6};)[\\w ;-]{1,60}(?=\\))',
    // In-app browsers append the app, the device and the carrier.
    '\\[fb(?:an|_iab)/[^\\]]*\\]',
    '(?<=instagram [\\d.]{1,20} (?:android )?)\\(.*\\)',
    '\\bchannel/[\\w-]+',
    '\\bsogou ?(?:mobilebrowser|mse|search)\\b',
    '\\bnews(?:article|break|app)\\b',
    // Add-ons and system builds.
    'chromeframe|gwx:\\w+|(?:msn|yahoo!?) optimized\\w*|splashtop|googlet(?:5|oolbar|v)\\b',
    '(?:https?://)?(?:www\\.)?(?:avantbrowser|bsalsa)\\.com|java_runtime_version',
    // Toolbars paste a second agent into Internet Explorer's, with its header name.
    '(?<=; )user-agent:(?= mozilla/)',
    // An add-on's empty comment, and the Google app's bare name.
    ' \\(\\)$|(?<=safari/[\\d.]{1,12} )google$',
    // Televisions leave the fields of HbbTV empty, or fill them with anything.
    'hbbtv/[\\d.]+ ?\\([^)]*\\)',
  ],
  'gi',
);

/** Every browser, and every app that shows pages to a person, names one of these. */
const BROWSER_OR_DEVICE = anyOf([
  'webkit|gecko|\\bmsie \\d|trident|khtml|presto|opera|firefox|chrom|safari|konqueror|browser',
  'macintosh; |windows nt|x11; |amiga|beos|os/2|risc os',
  'android|dalvik|iphone|ipad|ipod|\\bios\\b|cfnetwork|mobile|phone|windows ce|blackberry|symbian',
  'midp|\\bwap|nokia|samsung|sony|\\blg|\\bhtc|huawei|\\bzte|\\bmot-|docomo|kddi|softbank|palm|brew',
  'netfront|obigo|teleca|\\bucweb|\\bmaui|kindle|tv\\b|roku|tizen|webos|playstation|nintendo|xbox',
  'lynx|\\be?links\\b|w3m|dillo|netsurf|icab|omniweb|midori|mosaic|netscape|^mozilla/[1-4]\\.\\d+ (?:\\[|\\((?!compat))',
  'vlc|mplayer|player|itunes|applecoremedia|quicktime|stagefright|kodi|winamp',
]);

/** The browser inside an Android or iOS app, which adds the app's name to its agent. */
const IN_APP_BROWSER = /; wv\)|\(khtml, like gecko\) mobile\/\w+ (?!safari)/;

/** Their makers punctuate agents in ways that otherwise mark a bot, such as `CE-HTML/1.0;`. */
const TELEVISION_OR_CONSOLE = anyOf([
  'hbbtv|ce-html|smart[ _-]?tv|\\bnettv/|hybridcast/|dlnadoc/|netcast|\\bweb0s|\\bvidaa|\\bviera|\\bcrkey',
  '^roku|\\bapple ?tv|\\btvos\\b|playstation|nintendo|\\bxbox',
]);
/** Their agents are as bare as a library's. */
const SMALL_BROWSER = /^(?:w3m|dillo|netsurf|uzbl|xombrero)\b|; (?:dillo|ibrowse|netpositive)\b/;
const OUTRIGHT_BOT = /bot\b|crawl|spider|scan|headless|https?:\/\//;

/** These name apps and parts of a system, which can be called anything: `News`, `Java`, `tools`. */
const PHONE_OR_APP = anyOf([
  IN_APP_BROWSER.source,
  '^mozilla/5\\.0 \\((?:iphone|ipad)(?!.*safari)',
  // Meta's apps, and others that name the phone with no browser's agent around it.
  '\\bfban/|^(?:instagram|barcelona) [\\d.]+ (?:android )?\\(',
  '^(?![^(]*mozilla)[^(]{1,80}\\((?:linux; (?:u; )?android|iphone|ipad)',
  // Phones from before Android, and China Mobile's form of agent.
  'profile/midp|\\bbada/|browser/applewebkit',
]);
/** A tool that passes for a phone says what it does, or whom to write to. */
const TOOL_WORD = anyOf([
  'monitor|uptime|synthetic|check|audit|inspect|validator|lighthouse|pagespeed|preview|screenshot',
  'fetch|scrap|archiver|transcoder|selenium|playwright|puppeteer|downloadmanager',
  'compatible;|\\bgoogle-|agent\\b|-user/|@[a-z]',
]);

/** Whether it comes from a device or app in whose agent only an outright word marks a bot. */
export function isPersonsDevice(lowerCaseAgent: string): boolean {
  const isOnlyForPeople =
    TELEVISION_OR_CONSOLE.test(lowerCaseAgent) || SMALL_BROWSER.test(lowerCaseAgent);
  if (!isOnlyForPeople && !PHONE_OR_APP.test(lowerCaseAgent)) return false;
  const rest = withoutHarmlessParts(lowerCaseAgent);
  if (OUTRIGHT_BOT.test(rest)) return false;
  return isOnlyForPeople || !TOOL_WORD.test(rest);
}

export function withoutHarmlessParts(agent: string): string {
  return agent.replace(HARMLESS_PARTS, '_');
}

export function namesBrowserOrDevice(lowerCaseAgent: string): boolean {
  return BROWSER_OR_DEVICE.test(lowerCaseAgent);
}

export function isInAppBrowser(lowerCaseAgent: string): boolean {
  return IN_APP_BROWSER.test(lowerCaseAgent);
}
