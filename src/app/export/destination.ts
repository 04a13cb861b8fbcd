import { type Bytes, type ExportFile, toBytes } from '../../core/export/export-file.ts';

/** Where a file's bytes go. Nothing counts as saved before `close`. */
interface Destination {
  write(chunk: string | Bytes): Promise<void>;
  close(): Promise<void>;
  abort(): Promise<void>;
}

interface PickerWindow {
  showSaveFilePicker?(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
}

/** Long enough for the user to answer a browser that asks where to save. */
const DOWNLOAD_URL_LIFE_MS = 5 * 60_000;

/** Rejects with an AbortError if the user closes the file dialog. */
export async function openDestination(
  name: string,
  file: Pick<ExportFile, 'isLarge' | 'mediaType'>,
): Promise<Destination> {
  const picker = window as PickerWindow;
  if (!file.isLarge || !picker.showSaveFilePicker) return download(name, file.mediaType);
  try {
    const handle = await picker.showSaveFilePicker({ suggestedName: name });
    return await handle.createWritable();
  } catch (error) {
    // The dialog is refused in a frame, and when the click that asked for it is too long ago.
    if (error instanceof DOMException && error.name === 'SecurityError')
      return download(name, file.mediaType);
    throw error;
  }
}

export async function saveText(name: string, text: string): Promise<void> {
  const file = download(name, 'text/plain');
  await file.write(text);
  await file.close();
}

/** Each part becomes a Blob at once, which lets the browser move it out of the page's memory. */
function download(name: string, mediaType: string): Destination {
  let parts: Blob[] = [];
  return {
    async write(chunk): Promise<void> {
      parts.push(new Blob([toBytes(chunk)]));
    },
    async close(): Promise<void> {
      const blob = new Blob(parts, { type: mediaType });
      await assertHeld(blob);
      const link = document.createElement('a');
      link.href = URL.createObjectURL(blob);
      link.download = name;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_URL_LIFE_MS);
    },
    async abort(): Promise<void> {
      parts = [];
    },
  };
}

/** A browser that has no room for a Blob says so only when it is read. */
async function assertHeld(blob: Blob): Promise<void> {
  try {
    await blob.slice(-1).arrayBuffer();
  } catch (cause) {
    throw new Error('The file is too large for this browser. Narrow the filter.', { cause });
  }
}
