import { unescapeBackslashes, unescapeJson } from '../fields/escapes.ts';
import type { Form, Span } from './outline.ts';

/** A span with the exact text before it, and with all that the scanner needs to find its end. */
export interface Step extends Omit<Span, 'start' | 'end' | 'form' | 'escapes'> {
  before: string;
  /** The value in the line that was outlined. */
  example: string;
  form: Form | 'text' | 'nothing' | 'object';
  escapes: NonNullable<Span['escapes']> | 'none' | 'embedded';
  /** The first is the character that follows the value. */
  stops: string;
  /** How often the first stop occurs inside the value or how many digits or members there are. */
  count: number;
  /** For a response time that names its unit, which then counts as text between values. */
  unitMs?: number;
}

const WITH_UNIT = /^[\d.]+( ?(?:us|ms|s))$/;
const UNIT_MS: Record<string, number> = { us: 1e-3, ms: 1, s: 1000 };

/** Exact text with no value after it. */
export function textStep(before: string): Step {
  return { before, example: '', form: 'nothing', escapes: 'none', stops: '', count: 0 };
}

/** Null if two spans touch, since nothing then shows where the first ends. */
export function stepsOf(line: string, spans: Span[]): Step[] | null {
  const steps: Step[] = [];
  let at = 0;
  for (const span of spans) {
    if (steps.length > 0 && span.start <= at) return null;
    const step = stepOf(line, span, line.slice(at, span.start));
    steps.push(step);
    at = span.start + step.example.length;
  }
  return [...steps, textStep(line.slice(at))];
}

function stepOf(line: string, { start, end, ...span }: Span, before: string): Step {
  const text = line.slice(start, end);
  const isDuration = span.field === 'duration' || span.field?.endsWith('seconds');
  const unit = (isDuration && WITH_UNIT.exec(text)?.[1]) || '';
  const example = text.slice(0, text.length - unit.length);
  const padding = span.form === 'padded' && !unit ? 1 : 0;
  const next = line[start + example.length + padding] ?? '\n';
  const stopsInside = next === '"' ? 0 : example.split(next).length - 1;
  return {
    ...span,
    before,
    example,
    form: unit ? 'number' : (span.form ?? 'text'),
    escapes: span.escapes ?? 'none',
    stops: next + (span.stops ?? ''),
    count: span.form === 'digits' ? example.length : stopsInside,
    unitMs: UNIT_MS[unit.trim()],
  };
}

/**
 * The steps of a JSON object for any order of its keys: the object, then its members that give
 * fields. Null if their order could decide between two, or a value is taken without its unit.
 */
export function keyedSteps(steps: Step[]): Step[] | null {
  const members = steps.filter(({ field }) => field);
  const ranks = new Set(members.map(({ field, rank }) => `${field} ${rank}`));
  if (ranks.size < members.length || members.some(({ unitMs }) => unitMs)) return null;
  return [{ ...textStep(''), form: 'object', count: members.length }, ...members];
}

function unescaped(text: string, { escapes, stops }: Step): string {
  if (escapes === 'backslash') return unescapeBackslashes(text);
  if (escapes === 'doubled') return (stops[0] === '"' ? text.replaceAll('""', '"') : text).trim();
  return escapes === 'none' ? text : unescapeJson(text);
}

/** What the line parser would hand to the record builder. Null if the line is to be declined. */
export function decodeValue(text: string, step: Step): string | null {
  const bare = unescaped(text, step);
  return step.decode ? step.decode(bare) : bare;
}
