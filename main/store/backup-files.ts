import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { syncFolder } from '../write-file.ts';
import { timestamp } from './clock.ts';
import { createPrivateFile, createPrivateFolder } from './connection.ts';

const OCCASIONS = {
  daily: 'daily',
  'by-hand': 'by hand',
  'before-migration': 'before a migration',
  'before-restore': 'before a restore',
};
export type Occasion = keyof typeof OCCASIONS;

export interface BackupFile {
  name: string;
  madeAt: string;
  occasion: string;
  sizeBytes: number;
}

const DAILY_BACKUPS_KEPT = 14;
const ABANDONED_DRAFT_MS = 6 * 3600 * 1000;

const BACKUP_NAME = new RegExp(
  `^poolwise-(\\d{4}-\\d\\d-\\d\\dT\\d\\d)-(\\d\\d)-(\\d\\d\\.\\d{3}Z)-(${Object.keys(OCCASIONS).join('|')})\\.db$`,
);

export function databasePath(directory: string): string {
  return join(directory, 'poolwise.db');
}

export function backupPath(directory: string, name: string = ''): string {
  return join(directory, 'backups', name);
}

/** In UTC, so that names sort by age all year, and without the colons that Windows forbids. */
export function timeForFileName(date: Date = new Date()): string {
  return date.toISOString().replaceAll(':', '-');
}

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

/** Newest first. */
export function listBackups(directory: string): BackupFile[] {
  return namesIn(backupPath(directory))
    .sort()
    .reverse()
    .flatMap((name) => {
      const match = BACKUP_NAME.exec(name);
      const sizeBytes = statSync(backupPath(directory, name), { throwIfNoEntry: false })?.size;
      const madeAt = new Date(match?.slice(1, 4).join(':') ?? NaN);
      if (!match || sizeBytes === undefined || Number.isNaN(madeAt.getTime())) return [];
      return [{ name, madeAt: timestamp(madeAt), occasion: OCCASIONS[match[4] as Occasion], sizeBytes }];
    });
}

/** Whether a path leads, by any links, to the database, its log or one of its backups. */
export function isStoreFile(directory: string, path: string): boolean {
  if (!existsSync(path)) return false;
  const target = realpathSync(path);
  return [
    ...['', '-wal', '-shm'].map((suffix) => databasePath(directory) + suffix),
    ...listBackups(directory).map(({ name }) => backupPath(directory, name)),
  ].some((file) => existsSync(file) && realpathSync(file) === target);
}

/** A killed process cannot remove its own drafts. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of namesIn(folder).filter((other) => other.startsWith('.poolwise-draft-'))) {
    const changedMs = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changedMs > ABANDONED_DRAFT_MS) rmSync(join(folder, name), { force: true });
  }
}

/** Lends an empty file, in which a database is made and checked before it is given a name that anyone trusts. */
export function withDraft<T>(folder: string, use: (draft: string) => T): T {
  const draft = join(folder, `.poolwise-draft-${randomUUID()}`);
  removeAbandonedDrafts(folder);
  createPrivateFile(draft);
  try {
    return use(draft);
  } finally {
    for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(draft + suffix, { force: true });
  }
}

/** The file appears whole or not at all, and is on the disk when this returns. */
export function publishDraft(draft: string, path: string): void {
  const descriptor = openSync(draft, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(draft, path);
  syncFolder(dirname(path));
}

/** Files a checked draft among the backups. Only daily ones ever expire. */
export function keepBackup(directory: string, draft: string, occasion: Occasion): BackupFile {
  const now = new Date();
  const name = `poolwise-${timeForFileName(now)}-${occasion}.db`;
  createPrivateFolder(backupPath(directory));
  publishDraft(draft, backupPath(directory, name));
  const sizeBytes = statSync(backupPath(directory, name)).size;
  const otherDailies = listBackups(directory).filter((other) => other.occasion === 'daily' && other.name !== name);
  if (occasion === 'daily') {
    for (const expired of otherDailies.slice(DAILY_BACKUPS_KEPT - 1))
      rmSync(backupPath(directory, expired.name), { force: true });
  }
  return { name, madeAt: timestamp(now), occasion: OCCASIONS[occasion], sizeBytes };
}
