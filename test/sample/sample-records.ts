import { sampleLog } from '../../src/app/sample/sample-log.ts';

export function sampleText() {
  return [...sampleLog()].join('');
}

/** The sample's requests as the log has them, for counting apart from the product. */
export function sampleRecords(text = sampleText()) {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}
