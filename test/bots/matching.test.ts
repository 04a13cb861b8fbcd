import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LiteralIndex } from '../../bots/matching/literal-index.ts';
import { requiredLiterals } from '../../bots/matching/required-literals.ts';

test.each([
  ['MojeekBot\\/', ['mojeekbot/']],
  ['[wW]get', ['wget']],
  ['^(?:alpha|beta)\\d+', ['alpha', 'beta']],
  ['crawlers?', ['crawler']],
  ['(?<!longer text)bot', ['bot']],
  ['bot|\\d+', null],
  ['\\x41bcd', null],
])('%s requires %j', (source, literals) => {
  expect(requiredLiterals(source)).toEqual(literals);
});

test('the index never hides an expression that matches', () => {
  const quantifier = fc.constantFrom('', '', '', '?', '*', '+', '{2}', '{0,2}', '+?');
  const { expression } = fc.letrec<{ atom: string; expression: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'B', 'aba', 'bab', '.', '\\.', '[ab]', '[aA]', '[^a]', '\\w', '[|)]'),
      fc
        .tuple(fc.constantFrom('(', '(?:', '(?!', '(?='), tie('expression'))
        .map(([open, inner]) => `${open}${inner})`),
    ),
    expression: fc
      .array(fc.array(fc.tuple(tie('atom'), quantifier), { maxLength: 3 }), {
        minLength: 1,
        maxLength: 2,
      })
      .map((branches) => branches.map((branch) => branch.flat().join('')).join('|')),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', 'ab', '.'), maxLength: 5 }));
  const property = fc.property(expression, texts, (source, samples) => {
    const index = new LiteralIndex([source], requiredLiterals);
    for (const text of samples.filter((sample) => new RegExp(source, 'i').test(sample))) {
      expect(index.candidates(text)).toEqual([source]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test('candidates come once each, in their order', () => {
  const index = new LiteralIndex(['last', 'absent', 'x', 'first'], (word) => [word]);
  expect(index.candidates('first first last')).toEqual(['last', 'x', 'first']);
});
