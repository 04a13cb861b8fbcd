import * as v from 'valibot';
import { parse as parseYaml } from 'yaml';
import { BOT_CATEGORIES } from '../categories.ts';
import { tidyFileText } from '../file-text.ts';
import type { RuleSet } from './user-rule.ts';

const FORMAT = 'crawltrail-rules';
const VERSION = 1;
const LONGEST_FILE = 5_000_000;

const OWN_FORMAT = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);
const UA_PARSER_FORMAT = /^[ \t{]*["']?(?:user_agent|os|device)_parsers["']?\s*:/m;

const Text = v.string('it must be text');

const Keyword = v.pipe(Text, v.trim(), v.toLowerCase());

const RuleSchema = v.object(
  {
    pattern: Text,
    verdict: v.union(
      [
        v.pipe(Keyword, v.literal('person')),
        v.object({ name: Text, category: v.pipe(Keyword, v.picklist(BOT_CATEGORIES)) }),
      ],
      `it must be "person", or a name and one of these categories: ${BOT_CATEGORIES.join(', ')}`,
    ),
  },
  'a rule needs a pattern and a verdict',
);

const EntriesSchema = v.pipe(
  // YAML's failsafe schema reads a heading with nothing under it as ''.
  v.optional(v.unknown(), []),
  v.transform((entries) => entries || []),
  v.array(v.objectWithRest({ regex: Text }, Text, 'an entry needs a regex'), 'it must be a list'),
);

const UaParserSchema = v.object({
  user_agent_parsers: EntriesSchema,
  os_parsers: EntriesSchema,
  device_parsers: EntriesSchema,
});

const HeaderSchema = v.object(
  { version: v.pipe(v.number('it must be a number, without quotes'), v.minValue(1)) },
  'it is missing',
);

const RuleSetSchema = v.object(
  { rules: v.array(RuleSchema, 'it must be a list'), uaParser: v.nullish(UaParserSchema, null) },
  'it is missing',
);

function check<Schema extends v.GenericSchema>(
  schema: Schema,
  data: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const place = path
    .map(({ key }) => (typeof key === 'number' ? `entry ${key + 1}` : String(key)))
    .join(', ');
  throw new Error(`The rules file has a mistake at ${place || 'its start'}: ${message}.`);
}

function parseAs(syntax: string, parse: () => unknown): unknown {
  try {
    return parse();
  } catch (cause) {
    const detail = (cause as Error).message.split('\n')[0]?.replace(/:$/, '');
    throw new Error(
      `The rules file is not valid ${syntax} (${detail}). Mend it, or export it again.`,
      { cause },
    );
  }
}

function readOwnFormat(text: string): RuleSet {
  const data = parseAs('JSON', () => JSON.parse(text));
  const { version } = check(HeaderSchema, data);
  if (version > VERSION) {
    throw new Error(
      `This rules file is from a newer Crawltrail (version ${version}; this one reads ` +
        `up to ${VERSION}). Update Crawltrail to import it.`,
    );
  }
  return check(RuleSetSchema, data);
}

function readUaParserFormat(text: string): RuleSet {
  // With the failsafe schema, `v1_replacement: 1.10` stays the text that was written.
  const data = parseAs('YAML', () => parseYaml(text, { schema: 'failsafe', logLevel: 'error' }));
  return { rules: [], uaParser: check(UaParserSchema, data) };
}

/** Cheap, and the start of the text is enough. */
export function isRulesFile(fileName: string, text: string): boolean {
  const head = tidyFileText(text.slice(0, 65_536));
  return (
    /(?:^|[\\/])regexes[^\\/]*\.ya?ml$/i.test(fileName) ||
    OWN_FORMAT.test(head) ||
    UA_PARSER_FORMAT.test(head)
  );
}

/** Reads what `writeRulesFile` wrote, or a ua-parser `regexes.yaml`. */
export function readRulesFile(fileText: string): RuleSet {
  if (fileText.length > LONGEST_FILE) {
    throw new Error('This file is over 5 MB, too large for a rules file.');
  }
  if (fileText.includes('\uFFFD')) {
    throw new Error('The rules file has characters that cannot be read. Save it as UTF-8.');
  }
  const text = tidyFileText(fileText);
  if (OWN_FORMAT.test(text)) return readOwnFormat(text.trim());
  if (UA_PARSER_FORMAT.test(text)) return readUaParserFormat(text);
  throw new Error(
    'This is not a rules file. Import one that Crawltrail exported, or a ua-parser regexes.yaml.',
  );
}

export function writeRulesFile({ rules, uaParser }: RuleSet): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, rules, uaParser }, null, 2)}\n`;
}
