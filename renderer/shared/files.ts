import type { InputFile, OutputFile } from '../../core/formats/files.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import { host } from './service.svelte.ts';
import { toasts } from './toasts.svelte.ts';

/** Gives null, and says why, for a file that is too large or cannot be read. */
export async function loadFile(file: File): Promise<InputFile | null> {
  let cause = `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`;
  try {
    if (file.size <= MAX_FILE_BYTES) return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    cause = 'it could not be read. It may be a folder, or open in another program';
  }
  toasts.problems([{ message: `${file.name}: ${cause}.` }]);
  return null;
}

/** Asks the user for a file. Gives null if they choose none. */
export function pickFile(): Promise<InputFile | null> {
  const input = document.createElement('input');
  input.type = 'file';
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0] ? loadFile(input.files[0]) : null));
    input.addEventListener('cancel', () => resolve(null));
    input.click();
  });
}

export function textFile(name: string, mediaType: string, text: string): OutputFile {
  return { name, mediaType, bytes: new TextEncoder().encode(text), warnings: [] };
}

/** Hands a file to the user, and shows its warnings. Does nothing without one, so it can follow a call that failed. */
export async function saveFile(file: OutputFile | undefined): Promise<void> {
  if (!file) return;
  const saved = await host.saveFile(file);
  if (!saved.ok) return toasts.problems(saved.problems);
  if (!saved.value) return;
  toasts.success(`Exported ${file.name}`);
  toasts.problems(file.warnings);
}
