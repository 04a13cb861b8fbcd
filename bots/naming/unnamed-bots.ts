import { list as isbotPatterns } from 'isbot';
import type { MatchedBy } from '../identity.ts';
import { LiteralIndex } from '../matching/literal-index.ts';
import { requiredLiterals } from '../matching/required-literals.ts';
import { isPersonsDevice, namesBrowserOrDevice, withoutHarmlessParts } from './people.ts';

/** Hardly any browser gets these words wrong, but a script whose author typed its agent may. */
const MISSPELLINGS: [word: string, misspelt: RegExp][] = [
  // Its own letters, swapped, doubled or dropped: Mozlila, Mozzila, Mozila.
  ['Mozilla', /^(?!mozilla\/)m(?=[oila]*z)[ozila]{4,8}\/\d\.\d/],
  ['Build', / bulid\//],
  ['Mobile', / moblie safari\//],
];

/** Signs that isbot lacks, for tools that wear a browser's agent and add a word to it. */
const OWN_SIGNS = [
  'screenshot|snapshot|thumbnail|wkhtmlto|prerender|extractor|indexer|uptime|\\bfetch',
  '\\(compatible; (?!msie|konqueror|opera|icab|netfront|omniweb|teleca|windows|linux|android|u;)[a-z][^)]*\\)$',
];

interface Sign {
  pattern: RegExp;
  source: MatchedBy['source'];
}

let index: LiteralIndex<Sign> | undefined;

function createIndex(): LiteralIndex<Sign> {
  const signs: Sign[] = [
    ...isbotPatterns.map((text): Sign => ({ pattern: new RegExp(text), source: 'isbot' })),
    ...OWN_SIGNS.map((text): Sign => ({ pattern: new RegExp(text), source: 'shape' })),
  ];
  return new LiteralIndex(signs, ({ pattern }) => requiredLiterals(pattern.source));
}

function firstSignIn(agent: string): Sign | undefined {
  index ??= createIndex();
  return index.candidates(agent).find(({ pattern }) => pattern.test(agent));
}

/** Why an agent with no known name is still a bot, or null if it is a person's. */
export function findBotSign(lowerCaseAgent: string): MatchedBy | null {
  const misspelt = misspeltWordIn(lowerCaseAgent);
  if (misspelt) return { source: 'shape', pattern: `misspells ${misspelt}` };

  // Few agents show a sign at all, so only those pay for the second look.
  const sign = firstSignIn(lowerCaseAgent) && firstSignIn(withoutHarmlessParts(lowerCaseAgent));
  if (sign && !isPersonsDevice(lowerCaseAgent)) {
    return { source: sign.source, pattern: sign.pattern.source };
  }
  if (namesBrowserOrDevice(lowerCaseAgent) || isPersonsDevice(lowerCaseAgent)) return null;
  return { source: 'shape', pattern: 'names no browser or device' };
}

/** The word of a browser's agent that this one gets wrong, if any. */
function misspeltWordIn(lowerCaseAgent: string): string | undefined {
  return MISSPELLINGS.find(([, misspelt]) => misspelt.test(lowerCaseAgent))?.[0];
}
