import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { positionAfterKey } from '../../src/ui/table/grid-keys.ts';
import { MAX_SLOTS, shiftAtRow, shiftAtSlot } from '../../src/ui/table/scroll-map.ts';
import { sortAfterClick } from '../../src/ui/table/sorting.ts';

describe('the scroll map', () => {
  test.each([MAX_SLOTS + 1, 3_000_000, 50_000_000])('spans all of %i rows', (rowCount) => {
    const lastSlot = MAX_SLOTS - 1;
    expect(shiftAtSlot(0, rowCount)).toBe(0);
    expect(lastSlot + shiftAtSlot(lastSlot, rowCount)).toBe(rowCount - 1);
  });

  test('gives every row a slot', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 100_000_000 }), fc.nat(), (rowCount, seed) => {
        const row = seed % rowCount;
        const slot = row - shiftAtRow(row, rowCount);
        expect(slot).toBeGreaterThanOrEqual(0);
        expect(slot).toBeLessThan(Math.min(rowCount, MAX_SLOTS));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a click on a heading', () => {
  const url = { name: 'url', label: 'URL', type: 'url' };
  const requests = { name: 'requests', label: 'Requests', type: 'count' };
  const byUrl = { column: 'url', descending: false };
  const byRequests = { column: 'requests', descending: true };

  test('sorts text from A, and figures from the largest', () => {
    expect(sortAfterClick([byRequests], url, false)).toEqual([byUrl]);
    expect(sortAfterClick([byUrl], requests, false)).toEqual([byRequests]);
  });

  test('with Shift adds a column, or turns one round in its place', () => {
    expect(sortAfterClick([byUrl], requests, true)).toEqual([byUrl, byRequests]);
    expect(sortAfterClick([byUrl, byRequests], url, true)).toEqual([
      { column: 'url', descending: true },
      byRequests,
    ]);
  });
});

test.each([
  ['ArrowDown', false, { row: 6, column: 1 }],
  ['PageUp', false, { row: 0, column: 1 }],
  ['End', false, { row: 5, column: 3 }],
  ['End', true, { row: 99, column: 3 }],
  ['Home', true, { row: 0, column: 0 }],
  ['c', true, null],
])('the key %s (Ctrl: %s) moves the selection to %j', (key, ctrlKey, position) => {
  expect(
    positionAfterKey(
      { key, ctrlKey, metaKey: false },
      { row: 5, column: 1 },
      { row: 99, column: 3 },
    ),
  ).toEqual(position);
});
