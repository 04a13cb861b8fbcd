import {
  disallowingLines,
  type MarkedLine,
  newText,
  shuttingOutLines,
  withBotsShutOut,
  withPatternsDisallowed,
} from '../../site/robots/amend.ts';
import type { Settings } from '../../store/model/analysis-info.ts';
import type { Disallowance } from './fix.ts';

/** The whole new file and how it differs or, with no file attached, lines to add to any. */
export interface RobotsText {
  text: string;
  difference?: string;
}

const CONTEXT_LINES = 2;

export function robotsTextOf(fix: Disallowance, { robots }: Settings): RobotsText {
  if (!robots) {
    const lines = fix.bots ? shuttingOutLines(fix.bots) : disallowingLines(fix.patterns);
    return { text: lines.join('\n') };
  }
  const lines = fix.bots
    ? withBotsShutOut(robots.text, fix.bots)
    : withPatternsDisallowed(robots.text, fix.patterns);
  return { text: newText(lines), difference: differenceOf(lines) };
}

/** The changed lines, with a few around them. */
function differenceOf(lines: MarkedLine[]): string {
  const isShown = lines.map((_, at) =>
    lines
      .slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1)
      .some(({ mark }) => mark !== ' '),
  );
  const shown = lines.flatMap(({ mark, text }, at) => {
    if (isShown[at]) return `${mark} ${text}`;
    return isShown[at + 1] ? '  …' : [];
  });
  return shown.join('\n');
}
