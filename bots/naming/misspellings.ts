/** Hardly any browser gets these words wrong, but a script whose author typed its agent may. */
const MISSPELLINGS: [word: string, misspelt: RegExp][] = [
  // Its own letters, swapped, doubled or dropped: Mozlila, Mozzila, Mozila.
  ['Mozilla', /^(?!mozilla\/)m(?=[oila]*z)[ozila]{4,8}\/\d\.\d/],
  ['Build', / bulid\//],
  ['Mobile', / moblie safari\//],
];

/** The word of a browser's agent that this one gets wrong, if any. */
export function misspeltWordIn(lowerCaseAgent: string): string | undefined {
  return MISSPELLINGS.find(([, misspelt]) => misspelt.test(lowerCaseAgent))?.[0];
}
