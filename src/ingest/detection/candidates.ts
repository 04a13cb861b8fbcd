import type { LogFormat, Proposal } from '../formats/kit/format.ts';
import type { Column } from '../formats/kit/schema.ts';
import type { Framing } from '../framing/framing.ts';
import type { ReadOptions } from '../import-types.ts';
import type { Layout } from '../layout.ts';
import type { Wrapper } from '../wrappers/wrapper.ts';
import { colourCodes, unwrapLine, WRAPPERS } from '../wrappers/wrappers.ts';

/** A layout that might read a file. */
export interface Candidate {
  layout: Layout;
  columns: Column[];
  wantsMoreLines: boolean;
}

/** Some wrappers, outermost first, and the lines with those taken off. */
interface Unwrapping {
  wrappers: Wrapper[];
  lines: string[];
}

const MOST_WRAPPERS = 4;
/** Keeps detection quick on a file whose lines happen to look like many wrappers at once. */
const MOST_UNWRAPPINGS = 40;

/** Each stack of wrappers that the lines may have, shallowest first. */
export function* unwrappings(lines: string[]): Generator<Unwrapping> {
  const bare: Unwrapping = { wrappers: [], lines };
  // Colour codes inside a field leave the line readable, so no score would show that they must go.
  const queue = [isPresent(colourCodes, bare) ? takeOff(colourCodes, bare) : bare];
  for (const outer of queue) {
    yield outer;
    if (outer.wrappers.length === MOST_WRAPPERS) continue;
    for (const wrapper of WRAPPERS) {
      if (queue.length < MOST_UNWRAPPINGS && isPresent(wrapper, outer)) {
        queue.push(takeOff(wrapper, outer));
      }
    }
  }
}

function takeOff(wrapper: Wrapper, { wrappers, lines }: Unwrapping): Unwrapping {
  return {
    wrappers: [...wrappers, wrapper],
    lines: lines.map((line) => unwrapLine([wrapper], line)),
  };
}

function isPresent(wrapper: Wrapper, { wrappers, lines }: Unwrapping): boolean {
  if (wrappers.includes(wrapper)) return false;
  const count = lines.filter((line) => wrapper.unwrap(line) !== null).length;
  const isCommon = count > 0 && count >= lines.length * (wrapper.leastShare ?? 0);
  return isCommon && (wrapper.isAround?.(lines) ?? true);
}

/** All that the formats propose for lines that have been framed and unwrapped in one way. */
export function candidatesFor(
  formats: LogFormat[],
  framing: Framing | null,
  { wrappers, lines }: Unwrapping,
  options: ReadOptions,
): Candidate[] {
  return formats.flatMap((format) =>
    format.propose(lines, options).map((proposal) => ({
      layout: layoutOf(format, proposal, wrappers, framing),
      columns: proposal.columns ?? [],
      wantsMoreLines: proposal.wantsMoreLines ?? false,
    })),
  );
}

export function layoutOf(
  format: LogFormat,
  proposal: Proposal,
  wrappers: Wrapper[],
  outerFraming: Framing | null,
): Layout {
  const isWrapped = wrappers.length > 0;
  // Framing works on the file's bytes, so it cannot reach a format that is inside a wrapper.
  const framing = outerFraming ?? (isWrapped ? null : (proposal.framing ?? null));
  const wrapperNames = wrappers.map(({ name }) => name);
  return {
    layers: [
      ...(framing?.kind === 'json' ? ['JSON document'] : []),
      ...wrapperNames,
      proposal.name,
    ],
    splittable: framing
      ? framing.kind === 'csv' && framing.isSplittable === true
      : !format.isSequential,
    hasHeaders: framing?.kind === 'csv' || format.hasHeaders === true,
    framing,
    wrappers: wrapperNames,
    formatId: format.id,
    settings: proposal.settings,
    dateOrder: null,
  };
}
