import type { BotCategory } from '../categories.ts';
import { ADS_BOTS } from './ads.ts';
import { AI_ASSISTANT_BOTS } from './ai-assistant.ts';
import { AI_SEARCH_BOTS } from './ai-search.ts';
import { AI_TRAINING_BOTS } from './ai-training.ts';
import { ARCHIVE_BOTS } from './archive.ts';
import type { CatalogueEntry } from './entry.ts';
import { FEED_BOTS } from './feed.ts';
import { LIBRARY_BOTS } from './library.ts';
import { MONITOR_BOTS } from './monitor.ts';
import { OTHER_BOTS } from './other.ts';
import { SCANNER_BOTS } from './scanner.ts';
import { SEARCH_BOTS } from './search.ts';
import { SEARCH_REGIONAL_BOTS } from './search-regional.ts';
import { SEO_BOTS } from './seo.ts';
import { SOCIAL_BOTS } from './social.ts';
import { VALIDATOR_BOTS } from './validator.ts';

export interface CataloguedBot extends CatalogueEntry {
  category: BotCategory;
}

function inCategory(category: BotCategory, entries: CatalogueEntry[]): CataloguedBot[] {
  return entries.map((entry) => ({ ...entry, category }));
}

export const CATALOGUE: readonly CataloguedBot[] = [
  ...inCategory('search', SEARCH_BOTS),
  ...inCategory('search', SEARCH_REGIONAL_BOTS),
  ...inCategory('ai-training', AI_TRAINING_BOTS),
  ...inCategory('ai-search', AI_SEARCH_BOTS),
  ...inCategory('ai-assistant', AI_ASSISTANT_BOTS),
  ...inCategory('ads', ADS_BOTS),
  ...inCategory('seo', SEO_BOTS),
  ...inCategory('social', SOCIAL_BOTS),
  ...inCategory('monitor', MONITOR_BOTS),
  ...inCategory('feed', FEED_BOTS),
  ...inCategory('validator', VALIDATOR_BOTS),
  ...inCategory('archive', ARCHIVE_BOTS),
  ...inCategory('scanner', SCANNER_BOTS),
  ...inCategory('library', LIBRARY_BOTS),
  ...inCategory('other', OTHER_BOTS),
];

const BOTS_BY_NAME = new Map(CATALOGUE.map((bot) => [bot.name.toLowerCase(), bot]));

export function catalogueEntryNamed(name: string): CataloguedBot | undefined {
  return BOTS_BY_NAME.get(name.toLowerCase());
}
