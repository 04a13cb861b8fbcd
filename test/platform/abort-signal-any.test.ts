import { afterAll, beforeAll, expect, it } from 'vitest';
import { provideAbortSignalAny } from '../../src/platform/abort-signal-any.ts';

// https://dom.spec.whatwg.org/#create-a-dependent-abort-signal

const native = AbortSignal.any;
beforeAll(() => {
  AbortSignal.any = undefined;
  provideAbortSignalAny();
});
afterAll(() => {
  AbortSignal.any = native;
});

it('takes the reason of the first signal to abort', () => {
  const [one, other] = [new AbortController(), new AbortController()];
  const combined = AbortSignal.any([one.signal, other.signal]);
  expect(combined.aborted).toBe(false);
  other.abort('first');
  one.abort('second');
  expect(combined.reason).toBe('first');
});

it('is aborted at once if one of its signals is', () => {
  const signals = [new AbortController().signal, AbortSignal.abort('earlier')];
  expect(AbortSignal.any(signals).reason).toBe('earlier');
});
