import { unescapeJson } from '../fields/escapes.ts';
import { type Step, textStep } from './steps.ts';

const JSON_STRING = /(?<=:\s*")(?:[^"\\]|\\.)*(?=")/g;
const ESCAPED_LINE_END = /(?:\\r)?\\n$/;
const DIGITS = /\d+/g;

/**
 * The steps of a wrapped line, given those of the line inside it. Null unless the wrapper is a
 * prefix or a JSON object. Its digits may change from line to line, as those of a time do.
 */
export function wrapSteps(steps: Step[], inner: string, outer: string): Step[] | null {
  if (outer.endsWith(inner)) {
    return [...digitSteps(outer.slice(0, outer.length - inner.length)), ...steps];
  }
  const canEmbed = steps.every(({ escapes, form }) => escapes !== 'embedded' && form !== 'object');
  if (!outer.startsWith('{') || !canEmbed) return null;
  for (const { 0: string, index } of outer.matchAll(JSON_STRING)) {
    const escaped = string.replace(ESCAPED_LINE_END, '');
    if (unescapeJson(escaped) !== inner) continue;
    const after = outer.slice(index + escaped.length);
    return [...digitSteps(outer.slice(0, index)), ...steps.map(embed), ...digitSteps(after)];
  }
  return null;
}

function embed(step: Step): Step {
  // A cell of a table is trimmed, which nothing here would do.
  const stops = step.escapes === 'doubled' ? `${step.stops} ` : step.stops;
  return { ...step, before: JSON.stringify(step.before).slice(1, -1), escapes: 'embedded', stops };
}

function digitSteps(text: string): Step[] {
  const steps: Step[] = [];
  let at = 0;
  for (const { 0: digits, index } of text.matchAll(DIGITS)) {
    steps.push({ ...textStep(text.slice(at, index)), form: 'digits', count: digits.length });
    at = index + digits.length;
  }
  return [...steps, textStep(text.slice(at))];
}
