import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fail, ok, type Result } from '../core/result.ts';

const OWNER_ONLY = 0o600;

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you may not write to its folder',
  EPERM: 'you may not write there, or another program has the file open',
  EBUSY: 'another program has the file open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'it is larger than this disk allows',
  ENAMETOOLONG: 'its name is too long',
};

function withOpenFile(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags, OWNER_ONLY);
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a rename survive a power cut. */
export function syncFolder(folder: string): void {
  try {
    withOpenFile(folder, 'r', fsyncSync);
  } catch {
    // Windows and some network drives cannot sync a folder; the file itself is already whole.
  }
}

function replaceFile(path: string, bytes: Uint8Array): void {
  const draft = join(dirname(path), `.poolwise-${randomUUID()}.part`);
  try {
    withOpenFile(draft, 'wx', (descriptor) => {
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    });
    renameSync(draft, path);
  } finally {
    if (existsSync(draft)) unlinkSync(draft);
  }
  syncFolder(dirname(path));
}

/** The file appears whole or not at all, is on the disk when this returns, and only its owner can read it. */
export function writeFileWhole(path: string, bytes: Uint8Array): Result<null> {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or device is written to, never replaced; a link keeps pointing at the new file.
    if (existing && !existing.isFile()) writeFileSync(path, bytes);
    else replaceFile(existing ? realpathSync(path) : path, bytes);
    return ok(null);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return fail('FILE_UNWRITABLE', `${path} could not be written: ${CAUSES[code] ?? message}.`, { file: path });
  }
}
