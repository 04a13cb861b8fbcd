import { CATALOGUE, type CataloguedBot } from '../catalogue/index.ts';
import { type KnownName, RANK } from './known-name.ts';

function nameFromToken(bot: CataloguedBot, token: string): KnownName {
  const text = token.replace(/^\^/, '');
  const { name, operator = null, category, verifier = null } = bot;
  return {
    literals: [text.toLowerCase()],
    rank: bot.generic || category === 'library' ? RANK.genericCatalogue : RANK.catalogue,
    createPattern: () => {
      const start = text === token ? '(?<![a-z0-9])' : '^';
      const end = /[a-z]$/i.test(text) ? '(?![a-z])' : '';
      return new RegExp(start + text.replace(/[^\w ]/g, '\\$&') + end, 'gi');
    },
    identify: () => ({
      name,
      operator,
      category,
      verifier,
      matchedBy: { source: 'catalogue', pattern: token },
    }),
  };
}

export function catalogueNames(): KnownName[] {
  return CATALOGUE.flatMap((bot) =>
    (bot.tokens ?? [bot.name]).map((token) => nameFromToken(bot, token)),
  );
}
