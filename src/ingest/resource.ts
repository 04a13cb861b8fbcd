/** Stored analyses hold indexes into this list, so it may only grow at the end. */
export const RESOURCES = [
  'html',
  'image',
  'script',
  'css',
  'font',
  'media',
  'document',
  'other',
] as const;
export type Resource = (typeof RESOURCES)[number];

/** Any other extension is a page: paths such as /users/j.smith and /v1.2 end in one by chance. */
const EXTENSIONS: Record<Exclude<Resource, 'html'>, string> = {
  image: 'apng avif bmp cur gif heic heif ico jfif jpe jpeg jpg jxl png svg svgz tif tiff webp',
  script: 'cjs js jsx mjs wasm',
  css: 'css',
  font: 'eot otf ttc ttf woff woff2',
  media: `3gp aac avi flac flv m3u8 m4a m4s m4v mkv mov mp3 mp4 mpd mpeg mpg oga ogg ogv opus swf ts
    vtt wav webm wma wmv`,
  document: 'csv doc docx epub odp ods odt pdf pps ppt pptx ps rtf xls xlsx',
  other: `7z apk atom bak bin bz2 cfg conf dat db deb dmg env exe gem gz ics ini iso jar json jsonld
    key log map md msi pem rar rdf rpm rss sh sql tar tgz toml txt webmanifest xml xsl xz yaml yml
    zip zst`,
};

const BY_EXTENSION = new Map<string, Resource>();
for (const resource of RESOURCES) {
  if (resource === 'html') continue;
  for (const extension of EXTENSIONS[resource].split(/\s+/)) BY_EXTENSION.set(extension, resource);
}

const LONGEST_EXTENSION = 'webmanifest'.length;
const SLASH = 0x2f;
const DOT = 0x2e;
const QUESTION_MARK = 0x3f;
const HASH = 0x23;
const SEMICOLON = 0x3b;

/**
 * What the URL in `utf8[start .. end]` asks for, by its path's extension; the query has no say.
 * It takes bytes so that millions of URLs need not become strings.
 */
export function resourceOf(utf8: Uint8Array, start: number, end: number): Resource {
  // Such as the `*` of OPTIONS, or the host of CONNECT.
  if (start === end || utf8[start] !== SLASH) return 'other';

  let dot = -1;
  let pathEnd = start;
  for (; pathEnd < end; pathEnd++) {
    const byte = utf8[pathEnd];
    if (byte === QUESTION_MARK || byte === HASH) break;
    // A path parameter, as in /logo.png;jsessionid=1.
    if (byte === SEMICOLON && dot >= 0) break;
    if (byte === DOT) dot = pathEnd;
    else if (byte === SLASH) dot = -1;
  }
  if (dot < 0 || pathEnd - dot - 1 > LONGEST_EXTENSION) return 'html';

  let extension = '';
  for (let at = dot + 1; at < pathEnd; at++) extension += String.fromCharCode(utf8[at] ?? 0);
  return BY_EXTENSION.get(extension.toLowerCase()) ?? 'html';
}
