import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import type { ReportProgress } from '../../core/progress.ts';
import { timestamp } from './clock.ts';
import {
  backupPath,
  databasePath,
  isStoreFile,
  keepBackup,
  listBackups,
  publishDraft,
  timeForFileName,
  withDraft,
  type BackupFile,
  type Occasion,
} from './backup-files.ts';
import { checkDatabase } from './check.ts';
import { withConnection } from './connection.ts';
import { attempt, damaged, StoreFault } from './faults.ts';

/** The first thing that is wrong with a database file, if any is. */
export function firstFinding(path: string, onProgress?: ReportProgress): { code: string; message: string } | undefined {
  return withConnection(path, 'read', (database) =>
    checkDatabase(database, (_run, fraction) => onProgress?.({ fraction, stage: 'Checking the backup' })),
  ).findings[0];
}

/** Lends a checked copy of the database, made in `folder`. Others may go on writing meanwhile. */
function withCheckedCopy<T>(
  directory: string,
  folder: string,
  use: (draft: string) => T,
  onProgress?: ReportProgress,
): T {
  const path = databasePath(directory);
  return withConnection(path, 'read', (database) =>
    withDraft(folder, (draft) => {
      database.prepare('VACUUM INTO ?').run(draft);
      const finding = firstFinding(draft, onProgress);
      if (!finding) return use(draft);
      if (finding.code === 'DATABASE_DAMAGED') throw new StoreFault(damaged(path));
      const message = `No backup was made, because the database failed its check. ${finding.message}`;
      throw new StoreFault({ code: 'RECORD_ALTERED', message });
    }),
  );
}

export function makeBackup(directory: string, occasion: Occasion, onProgress?: ReportProgress): BackupFile {
  return withCheckedCopy(directory, directory, (draft) => keepBackup(directory, draft, occasion), onProgress);
}

export function exportedBackupName(): string {
  return `poolwise-backup-${timeForFileName(new Date()).slice(0, 19)}Z.db`;
}

export function readBackupBytes(directory: string, onProgress?: ReportProgress): Uint8Array {
  const read = (draft: string): Uint8Array => {
    if (statSync(draft).size <= MAX_FILE_BYTES) return readFileSync(draft);
    const message = `The backup is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB for an export. Make a backup and copy it from ${backupPath(directory)}, or use "poolwise backup", which has no limit.`;
    throw new StoreFault({ code: 'FILE_TOO_LARGE', message });
  };
  return withCheckedCopy(directory, directory, read, onProgress);
}

function resolveTarget(directory: string, out: string): string {
  const refuse = (cause: string): StoreFault =>
    new StoreFault({ code: 'FILE_UNWRITABLE', message: `${out} could not be written: ${cause}.`, file: out });
  const existing = statSync(out, { throwIfNoEntry: false });
  if (existing?.isDirectory()) return join(out, exportedBackupName());
  if (existing && !existing.isFile()) throw refuse('it is not an ordinary file');
  const namesFolder = out === '' || out.endsWith('/') || out.endsWith(sep);
  if (namesFolder || !statSync(dirname(out), { throwIfNoEntry: false })?.isDirectory())
    throw refuse('its folder does not exist');
  if (isStoreFile(directory, out) || resolve(out).startsWith(`${databasePath(directory)}-`)) {
    throw refuse('it is the database itself, or one of its backups');
  }
  return existing ? realpathSync(out) : resolve(out);
}

/** Writes a checked backup of any size to a file, or into an existing folder. Its `name` is its path. */
export function writeBackupTo(directory: string, out: string, onProgress?: ReportProgress): BackupFile {
  const target = resolveTarget(directory, out);
  withCheckedCopy(directory, dirname(target), (draft) => publishDraft(draft, target), onProgress);
  return { name: target, madeAt: timestamp(), occasion: 'by hand', sizeBytes: statSync(target).size };
}

/** A backup was checked when it was made, but the disk may have spoilt it since. */
export function lastGoodBackup(directory: string): BackupFile | null {
  const isGood = ({ name }: BackupFile): boolean => {
    const finding = attempt(name, () => firstFinding(backupPath(directory, name)));
    return finding.ok && finding.value === undefined;
  };
  return listBackups(directory).find(isGood) ?? null;
}
