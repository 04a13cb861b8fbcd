import type { ImportProgress } from '../ingest/import-types.ts';
import { countOf, formatBytes } from './kit/format.ts';

/** Before this, a rate says more about starting up than about reading. */
const STEADY_AFTER_SECONDS = 0.5;

function timeLeft(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;
}

/** Bytes and lines so far, and, once they can be told, the rate and the time left. */
export function progressFigures(
  { bytesRead, totalBytes, lines }: ImportProgress,
  elapsedSeconds: number,
): string[] {
  const figures = [
    `${formatBytes(bytesRead)} of ${formatBytes(totalBytes)}`,
    ...(lines > 0 ? [countOf(lines, 'line')] : []),
  ];
  if (bytesRead >= totalBytes) return [...figures, 'Finishing…'];
  if (bytesRead === 0 || elapsedSeconds < STEADY_AFTER_SECONDS) return figures;
  const rate = bytesRead / elapsedSeconds;
  return [...figures, `${formatBytes(rate)}/s`, timeLeft((totalBytes - bytesRead) / rate)];
}
