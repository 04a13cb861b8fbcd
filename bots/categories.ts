export const BOT_CATEGORIES = [
  'search',
  'ai-training',
  'ai-search',
  'ai-assistant',
  'seo',
  'social',
  'ads',
  'monitor',
  'feed',
  'validator',
  'archive',
  'scanner',
  'library',
  'other',
  'unknown',
] as const;

export type BotCategory = (typeof BOT_CATEGORIES)[number];

export const BOT_CATEGORY_LABELS: Record<BotCategory, string> = {
  search: 'Search engine',
  'ai-training': 'AI training',
  'ai-search': 'AI search',
  'ai-assistant': 'AI assistant',
  seo: 'SEO tool',
  social: 'Link preview',
  ads: 'Advertising',
  monitor: 'Monitoring',
  feed: 'Feed reader',
  validator: 'Validator',
  archive: 'Archiver',
  scanner: 'Security scanner',
  library: 'Script or library',
  other: 'Other bot',
  unknown: 'Unknown bot',
};
