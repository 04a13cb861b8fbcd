import { describe, expect, test } from 'vitest';
import { describeAgent } from '../../bots/browsers.ts';
import { compileRules } from '../../bots/rules/compile.ts';
import { identifyAgent } from '../../bots/rules/identify.ts';
import { isRulesFile, readRulesFile, writeRulesFile } from '../../bots/rules/rules-file.ts';
import type { UserRule } from '../../bots/rules/user-rule.ts';
import { GOOGLEBOT, WINDOWS_CHROME } from './agents.ts';

const rule = (pattern: string, name = 'Acme'): UserRule => ({
  pattern,
  verdict: { name, category: 'monitor' },
});

const REGEXES_YAML = String.raw`# Our own clients
user_agent_parsers:
  - regex: '(AcmeFetch)/(\d+)'
    family_replacement: 'Acme Crawler'
  - regex: '(Kiosk)/(\d+)\.(\d+)'
    family_replacement: '$1 Browser'
    v2_replacement: 10
os_parsers:
  - regex: '(KioskOS) (\d+)'
device_parsers:
  - regex: 'KioskOS \d+; (\w+)'
    brand_replacement: 'Acme'
  - regex: '(acmefetch|kiosk|googlebot|Nimbus)'
    regex_flag: 'i'
    device_replacement: 'Spider'
  - regex: '(broken'
`;

describe('rules', () => {
  test.each([
    ['ACME', 'an acme client', 'acm e'],
    ['a.c', 'xa.cx', 'abc'],
    ['^acme', 'Acme/1', 'not acme'],
    ['acme$', 'by Acme', 'acme/1'],
    ['^acme/1$', 'ACME/1', 'acme/10'],
    ['^$', '-', 'a'],
    ['/acme\\/\\d+$/', 'x ACME/12', 'acme/x'],
    ['/(?<!not )acme/i', 'is acme', 'not acme'],
    ['/^(a+)+$/', 'aaa', `${'a'.repeat(60_000)}!`],
  ])('%s matches %s', (pattern, matching, other) => {
    const rules = compileRules([rule(pattern)]);
    expect(rules.problems).toEqual([]);
    expect(rules.match(matching)).toEqual(rule(pattern));
    expect(rules.match(other)).toBeNull();
  });

  test.each([
    ['/(acme/', 'not a valid regular expression'],
    ['/(a)\\1/', 'back-references'],
    ['/.{1,1000}a.{1,1000}b/', 'run away'],
    [' ', 'empty'],
    ['//', 'empty'],
  ])('%s is named, and the next rule works', (pattern, reason) => {
    const rules = compileRules([rule(pattern), rule('acme')]);
    expect(rules.problems).toEqual([
      { list: 'rules', index: 0, pattern, message: expect.stringContaining(reason) },
    ]);
    expect(rules.match('acme')).toEqual(rule('acme'));
  });

  test('come before the catalogue, and the first one wins', () => {
    const rules = compileRules([
      { pattern: '^curl/7', verdict: 'person' },
      rule('curl'),
      rule('Googlebot', 'Big G'),
    ]);
    expect(identifyAgent('curl/7.1', rules)).toBeNull();
    expect(identifyAgent('curl/8.1', rules)).toMatchObject({
      name: 'Acme',
      category: 'monitor',
      matchedBy: { source: 'rule', pattern: 'curl' },
    });
    expect(identifyAgent(GOOGLEBOT, rules)).toMatchObject({
      name: 'Big G',
      verifier: 'google-common',
    });
    expect(identifyAgent('Wget/1.2', rules)?.name).toBe('Wget');
  });
});

describe('a regexes.yaml', () => {
  const rules = compileRules([], readRulesFile(REGEXES_YAML).uaParser);
  const kiosk = `${WINDOWS_CHROME} Kiosk/3.1 (KioskOS 7; K200)`;

  test('names its Spiders, but not those that we know', () => {
    expect(identifyAgent(`${WINDOWS_CHROME} AcmeFetch/2`, rules)?.name).toBe('Acme Crawler');
    expect(identifyAgent(`${WINDOWS_CHROME} Nimbus/2`, rules)?.name).toBe('Nimbus');
    expect(identifyAgent(GOOGLEBOT, rules)).toMatchObject({
      category: 'search',
      verifier: 'google-common',
    });
  });

  test('lets an earlier device entry overrule a Spider entry', () => {
    expect(identifyAgent(kiosk, rules)).toBeNull();
  });

  test('describes the agents that it matches, and leaves the rest', () => {
    expect(describeAgent(kiosk, rules)).toMatchObject({
      browser: 'Kiosk Browser',
      browserVersion: '3.10',
      os: 'KioskOS',
      osVersion: '7',
      deviceVendor: 'Acme',
      deviceModel: 'K200',
    });
    expect(describeAgent(WINDOWS_CHROME, rules).browser).toBe('Chrome');
  });

  test('has its broken entry named', () => {
    expect(rules.problems).toMatchObject([{ list: 'device_parsers', index: 2 }]);
  });
});

describe('a rules file', () => {
  const ruleSet = {
    rules: [rule('acme'), { pattern: 'é', verdict: 'person' as const }],
    uaParser: readRulesFile(REGEXES_YAML).uaParser,
  };
  const written = writeRulesFile(ruleSet);

  test('comes back as it was written, also from Windows', () => {
    expect(readRulesFile(written)).toEqual(ruleSet);
    expect(readRulesFile(`\uFEFF${written.replaceAll('\n', '\r\n')}`)).toEqual(ruleSet);
  });

  test('may be edited by hand', () => {
    expect(readRulesFile(`// Ours\n${written.replace('monitor', 'Monitor ')}`)).toEqual(ruleSet);
  });

  test('of version 1 stays readable', () => {
    const text =
      '{"format":"crawltrail-rules","version":1,"rules":[{"pattern":"a","verdict":"person"}]}';
    expect(readRulesFile(text)).toEqual({
      rules: [{ pattern: 'a', verdict: 'person' }],
      uaParser: null,
    });
  });

  test.each([
    ['newer Crawltrail', '{"format":"crawltrail-rules","version":2}'],
    ['rules, entry 1, verdict', written.replace('monitor', 'robot')],
    ['not valid JSON', written.slice(0, 90)],
    ['not valid YAML', 'os_parsers:\n  - regex: "a'],
    ['os_parsers, entry 1', 'os_parsers:\n  - os_replacement: a'],
    ['Save it as UTF-8', written.replace('é', '\uFFFD')],
    ['not a rules file', 'User-agent: *'],
  ])('is refused with "%s"', (message, text) => {
    expect(() => readRulesFile(text)).toThrow(message);
  });

  test('is told from other files', () => {
    expect(isRulesFile('x', written)).toBe(true);
    expect(isRulesFile('x', REGEXES_YAML)).toBe(true);
    expect(isRulesFile('bots.json', '{"prefixes":[]}')).toBe(false);
  });
});
