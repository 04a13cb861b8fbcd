import { RE2JS } from 're2js';
import { clipAgent, isBlankAgent } from '../matching/agent-text.ts';
import { requiredLiterals } from '../matching/required-literals.ts';

export interface CompiledPattern {
  /** What a matching agent must contain, for the index. */
  literals: string[] | null;
  test(agent: string, lowerCaseAgent: string): boolean;
}

/** Matching costs the agent's length times the program's size, so a huge program runs away too. */
const LARGEST_RULE_PROGRAM = 2_000;
const LONGEST_EXPRESSION = 10_000;

/** Compiles for an engine that never backtracks. Throws the reason, as the end of a sentence. */
export function compileExpression(
  source: string,
  ignoreCase: boolean,
  largestProgram: number,
): RE2JS {
  const tooBig = new Error('it is so large that it would run away. Split it, or repeat less');
  if (source.length > LONGEST_EXPRESSION) throw tooBig;
  let flags = ignoreCase ? RE2JS.CASE_INSENSITIVE : 0;
  if (/\(\?<[=!]/.test(source)) flags |= RE2JS.LOOKBEHINDS;

  let expression: RE2JS;
  try {
    expression = RE2JS.compile(RE2JS.translateRegExp(source), flags);
  } catch (cause) {
    if (/\(\?[=!]|\\[1-9]/.test(source)) {
      throw new Error('look-aheads and back-references can run away, so they are not supported');
    }
    const detail = (cause as Error).message.replace('error parsing regexp: ', '');
    throw new Error(`it is not a valid regular expression (${detail.slice(0, 120)})`);
  }
  if (expression.programSize() > largestProgram) throw tooBig;
  return expression;
}

function compileText(pattern: string): CompiledPattern {
  const atStart = pattern.startsWith('^');
  const atEnd = pattern.endsWith('$');
  const text = pattern.slice(atStart ? 1 : 0, atEnd ? -1 : undefined).toLowerCase();
  const literals = [text];
  if (atStart && atEnd) {
    if (isBlankAgent(text)) return { literals, test: isBlankAgent };
    return { literals, test: (_, agent) => agent === text };
  }
  if (text === '') throw new Error('it is empty, and would match everything');
  if (atStart) return { literals, test: (_, agent) => agent.startsWith(text) };
  if (atEnd) return { literals, test: (_, agent) => agent.endsWith(text) };
  return { literals, test: (_, agent) => agent.includes(text) };
}

function expressionIn(pattern: string): string | undefined {
  return /^\/(.*)\/[gi]*$/s.exec(pattern.trim())?.[1];
}

/** A pattern as plain text: itself or, for a regular expression, the part of the agent that it matches. */
export function literalOf(pattern: string, agent: string): string | null {
  const source = expressionIn(pattern);
  if (source === undefined) return pattern.trim();
  const matcher = compileExpression(source, true, LARGEST_RULE_PROGRAM).matcher(clipAgent(agent));
  return matcher.find() ? matcher.group() : null;
}

/** Throws the reason why a pattern is of no use, as the end of a sentence. */
export function compilePattern(pattern: string): CompiledPattern {
  const source = expressionIn(pattern);
  if (source === undefined) return compileText(pattern.trim());
  if (source === '') return compileText(source);
  const expression = compileExpression(source, true, LARGEST_RULE_PROGRAM);
  return { literals: requiredLiterals(source), test: (agent) => expression.test(clipAgent(agent)) };
}
