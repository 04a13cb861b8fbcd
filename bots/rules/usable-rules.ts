import type { RuleProblem } from './user-rule.ts';

interface Attempt<Rule, Compiled> {
  list: RuleProblem['list'];
  patternOf(rule: Rule): string;
  compile(rule: Rule): Compiled;
  /** Where the rules that fail are recorded. */
  problems: RuleProblem[];
}

/** Compiles each rule apart, so that a bad one is named and leaves the rest working. */
export function compileUsable<Rule, Compiled>(
  rules: readonly Rule[],
  { list, patternOf, compile, problems }: Attempt<Rule, Compiled>,
): Compiled[] {
  return rules.flatMap((rule, index) => {
    try {
      return [compile(rule)];
    } catch (cause) {
      const pattern = patternOf(rule);
      const place = list === 'rules' ? `Rule ${index + 1}` : `Entry ${index + 1} of ${list}`;
      const message = `${place}, "${pattern.slice(0, 80)}", is ignored: ${(cause as Error).message}.`;
      problems.push({ list, index, pattern, message });
      return [];
    }
  });
}
