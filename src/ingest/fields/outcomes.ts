import type { LineOutcome } from '../record.ts';

function rejection(reason: string): LineOutcome {
  return { kind: 'rejected', reason };
}

export const SKIPPED: LineOutcome = { kind: 'skipped' };

/** Every way in which a format refuses a line. They are counted by reason, so none quotes the line. */
export const REJECTED = {
  otherFormat: rejection('Not in the format of this log'),
  errorLog: rejection('An error message, not a request'),
  cutOff: rejection('The line is cut off'),
  runTogether: rejection('Two lines have run together'),
  columnCount: rejection('The columns do not match the header'),
  invalidJson: rejection('Not valid JSON'),
  nestedTooDeeply: rejection('The JSON is nested too deeply'),
  noRequest: rejection('The entry names no request'),
  noTime: rejection('The time is missing or unreadable'),
  needsDateOrder: rejection('The day and month could be either way round'),
  otherDateOrder: rejection('The day and month are the other way round from the rest'),
  badStatus: rejection('The status code is unreadable'),
  badBytes: rejection('The response size is unreadable'),
};
