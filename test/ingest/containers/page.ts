import { unpack } from '../../../src/ingest/containers/unpack.ts';

/** Unpacks the file in the page's input. */
globalThis.unpackChosenFile = async () => {
  const [file] = document.querySelector('input').files;
  const decoder = new TextDecoder();
  const result = { text: '', notes: [] };
  for await (const { chunks, notes } of unpack(file, () => {})) {
    for await (const chunk of chunks) result.text += decoder.decode(chunk, { stream: true });
    result.notes.push(...notes.map((note) => note.kind));
  }
  return result;
};
