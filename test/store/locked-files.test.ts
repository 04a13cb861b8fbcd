import { afterEach, expect, it, vi } from 'vitest';
import { removeKeptFiles } from '../../src/store/kept/opfs.ts';

afterEach(() => vi.unstubAllGlobals());

/** A private file system that refuses the first removal. */
function refuseOnce(errorName) {
  const removeEntry = vi.fn().mockRejectedValueOnce(new DOMException('Refused', errorName));
  const getDirectory = async () => ({ getDirectoryHandle: async () => ({ removeEntry }) });
  vi.stubGlobal('navigator', { storage: { getDirectory } });
  return removeEntry;
}

it.each(['NoModificationAllowedError', 'InvalidStateError'])(
  'tries again after %s',
  async (name) => {
    const removeEntry = refuseOnce(name);
    await removeKeptFiles('id');
    expect(removeEntry).toHaveBeenCalledTimes(2);
  },
);

it('gives up at any other error', async () => {
  refuseOnce('SecurityError');
  await expect(removeKeptFiles('id')).rejects.toThrow('Refused');
});
