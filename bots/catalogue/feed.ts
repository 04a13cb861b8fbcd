import { type CatalogueEntry, compatible } from './entry.ts';

export const FEED_BOTS: CatalogueEntry[] = [
  {
    name: 'FeedFetcher-Google',
    operator: 'Google',
    verifier: 'google-fetchers',
    examples: ['FeedFetcher-Google; (+http://www.google.com/feedfetcher.html)'],
  },
  {
    name: 'FeedBurner',
    operator: 'Google',
    examples: ['FeedBurner/1.0 (http://www.FeedBurner.com)'],
  },
  {
    name: 'Feedly',
    operator: 'Feedly',
    tokens: ['Feedly', 'FeedlyBot'],
    examples: ['Feedly/1.0 (+http://www.feedly.com/fetcher.html; like FeedFetcher-Google)'],
  },
  { name: 'Feedbin', operator: 'Feedbin', examples: ['Feedbin feed-id:1 - 3 subscribers'] },
  {
    name: 'Inoreader',
    operator: 'Innologica',
    examples: ['Inoreader/1.0', compatible('inoreader.com; 2 subscribers')],
  },
  { name: 'NewsBlur', operator: 'NewsBlur', examples: ['NewsBlur Feed Fetcher - 4 subscribers'] },
  { name: 'NetNewsWire', examples: ['NetNewsWire (RSS Reader; https://netnewswire.com/)'] },
  { name: 'FreshRSS', examples: ['FreshRSS/1.24.1 (Linux; https://freshrss.org)'] },
  { name: 'Miniflux', examples: [compatible('Miniflux/2.1.0; +https://miniflux.app')] },
  { name: 'Tiny Tiny RSS', examples: ['Tiny Tiny RSS/1.11 (http://tt-rss.org/)'] },
  {
    name: 'UniversalFeedParser',
    examples: ['UniversalFeedParser/4.2-pre-314-svn +http://feedparser.org/'],
  },
  { name: 'Liferea', examples: ['Liferea/1.8.3 (Linux; en_US.UTF-8; http://liferea.sf.net/)'] },
];
