import { unescapeJson } from '../fields/escapes.ts';
import { splitCsvCells } from '../formats/kit/csv-cells.ts';
import { type Step, textStep } from './steps.ts';

const JSON_STRING = /(?<=:\s*")(?:[^"\\]|\\.)*(?=")/g;
const ESCAPED_LINE_END = /(?:\\r)?\\n$/;
const DIGITS = /\d+/g;
const SHORTEST_LINE = 40;

/**
 * The steps of a wrapped line, given those of the line inside it. Null unless the wrapper is a
 * prefix, a JSON object or a row of a CSV. Its digits may change from line to line, as those of a time do.
 */
export function wrapSteps(steps: Step[], inner: string, outer: string): Step[] | null {
  if (outer.endsWith(inner)) {
    return [...digitSteps(outer.slice(0, outer.length - inner.length)), ...steps];
  }
  if (steps.some(({ escapes, form }) => escapes === 'embedded' || form === 'object')) return null;
  return outer.startsWith('{') ? inJson(steps, inner, outer) : inCell(steps, inner, outer);
}

function inJson(steps: Step[], inner: string, outer: string): Step[] | null {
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

/** A line whose values hold a quote or a backslash is declined. */
function inCell(steps: Step[], inner: string, outer: string): Step[] | null {
  const [before = '', after] = outer.split(`"${withDoubledQuotes(inner)}"`);
  if (after === undefined || steps.some(({ escapes }) => escapes === 'doubled')) return null;
  // The longest cell is taken for the line.
  const others = splitCsvCells(before + after, after[0] ?? before.at(-1) ?? '');
  if (!others?.every(({ length }) => length < SHORTEST_LINE)) return null;
  const inside = steps.map(
    (step): Step => ({ ...step, before: withDoubledQuotes(step.before), escapes: 'none' }),
  );
  return [...digitSteps(`${before}"`), ...inside, ...digitSteps(`"${after}`)];
}

function withDoubledQuotes(text: string): string {
  return text.replaceAll('"', '""');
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
