import { afterChrome, type CatalogueEntry, compatible } from './entry.ts';

export const ARCHIVE_BOTS: CatalogueEntry[] = [
  {
    name: 'archive.org_bot',
    operator: 'Internet Archive',
    examples: [
      compatible('heritrix/3.3.0; archive.org_bot +http://archive.org/details/archive.org_bot'),
    ],
  },
  {
    name: 'ia_archiver',
    operator: 'Alexa Internet',
    examples: ['ia_archiver (+http://www.alexa.com/site/help/webmasters)'],
  },
  {
    name: 'Archive-It',
    operator: 'Internet Archive',
    examples: [compatible('Archive-It; +http://archive-it.org/files/site-owners.html')],
  },
  {
    name: 'ArchiveBot',
    operator: 'Archive Team',
    examples: ['ArchiveTeam ArchiveBot/20170106.02 (wpull 2.0.2)'],
  },
  { name: 'ArchiveBox', examples: [afterChrome('ArchiveBox/0.7.2')] },
  { name: 'heritrix', generic: true, examples: [compatible('heritrix/3.4.0')] },
  { name: 'HTTrack', examples: ['Mozilla/4.5 (compatible; HTTrack 3.0x; Windows 98)'] },
  { name: 'WebCopier', examples: ['WebCopier v4.6'] },
  { name: 'SiteSucker', examples: ['SiteSucker for macOS/5.1'] },
  { name: 'Offline Explorer', examples: ['Offline Explorer/2.5'] },
];
