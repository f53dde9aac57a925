import { app, dialog, type BrowserWindow } from 'electron';
import { dirname, extname, join } from 'node:path';
import { safeFileName } from '../../core/formats/file-names.ts';
import type { OutputFile } from '../../core/formats/files.ts';
import { fail, ok, type Result } from '../../core/result.ts';
import { writeFileWhole } from '../write-file.ts';

/** Left to itself, the dialog would open in Downloads every time. */
let lastFolder: string | undefined;

/** Gives false if the user dismissed the dialog. */
export async function saveFile(window: BrowserWindow, file: unknown): Promise<Result<boolean>> {
  const { name, bytes } = (file ?? {}) as Partial<OutputFile>;
  if (typeof name !== 'string' || !(bytes instanceof Uint8Array))
    return fail('BAD_REQUEST', 'There is no file to save.');
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(lastFolder ?? app.getPath('documents'), safeFileName(name)),
    filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return ok(false);
  const written = writeFileWhole(filePath, bytes);
  if (!written.ok) return written;
  lastFolder = dirname(filePath);
  return ok(true);
}
