import { useState } from 'react';
import {
  changeLibrary,
  EMPTY_LIBRARY,
  type LibraryChange,
  type QueryLibrary,
  readLibrary,
} from '../../app/console/query-library.ts';
import { messageOf } from '../../platform/message-of.ts';

interface Stored extends QueryLibrary {
  /** Why it could not be read or changed. */
  problem?: string;
}

export interface LibraryControl extends Stored {
  change(change: LibraryChange): void;
}

function attempt(read: () => QueryLibrary, before: QueryLibrary): Stored {
  try {
    return read();
  } catch (error) {
    return { ...before, problem: messageOf(error) };
  }
}

export function useQueryLibrary(): LibraryControl {
  const [stored, setStored] = useState(() => attempt(readLibrary, EMPTY_LIBRARY));
  return {
    ...stored,
    change: (change) => setStored(attempt(() => changeLibrary(change), stored)),
  };
}
