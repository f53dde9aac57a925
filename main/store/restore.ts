import type { Database } from 'better-sqlite3';
import {
  chmodSync,
  closeSync,
  copyFileSync,
  existsSync,
  openSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import type { InputFile } from '../../core/formats/files.ts';
import type { ReportProgress } from '../../core/progress.ts';
import { syncFolder } from '../write-file.ts';
import { appendAudit, auditHead, WHOLE_DATABASE } from './audit.ts';
import { backupPath, databasePath, publishDraft, timeForFileName, withDraft } from './backup-files.ts';
import { firstFinding, makeBackup } from './backup.ts';
import {
  createPrivateFolder,
  hasExpectedSchema,
  makeDurable,
  OWNER_ONLY_FILE,
  readableFormat,
  withConnection,
} from './connection.ts';
import { problemOfError, StoreFault } from './faults.ts';
import { systemUser } from './library.ts';
import { migrate, MIGRATIONS } from './migrations.ts';
import { bringUpToDate } from './open.ts';

/** A backup on this computer, or one that a window has sent. */
export type BackupSource = InputFile | { name: string; path: string };

/** Where the database that was replaced has gone; null if there was none. */
export type KeptAs = string | null;

const SQLITE_SIGNATURE = 'SQLite format 3\0';
const NOT_A_BACKUP = 'It is damaged, or is not a Poolwise backup.';

function badBackup(name: string, cause: string): StoreFault {
  const message = `${name} cannot be restored, and nothing was changed. ${cause}`;
  return new StoreFault({ code: 'BAD_BACKUP', message, file: name });
}

function isDamage(error: unknown): boolean {
  const code = problemOfError(error, '')?.code;
  return code === 'DATABASE_DAMAGED' || code === 'RECORD_ALTERED';
}

/** Spares the copying of a large file that is no database at all. */
function startsAsDatabase(path: string): boolean {
  const start = Buffer.alloc(SQLITE_SIGNATURE.length);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return start.toString() === SQLITE_SIGNATURE;
}

function requireDatabaseFile({ name, path }: { name: string; path: string }): void {
  let isDatabase: boolean;
  try {
    isDatabase = statSync(path).isFile() && startsAsDatabase(path);
  } catch (error) {
    const isMissing = ['ENOENT', 'ENOTDIR'].includes(String((error as NodeJS.ErrnoException).code));
    throw badBackup(
      name,
      isMissing ? 'There is no such file.' : 'It cannot be read: check its permissions and its disk.',
    );
  }
  if (!isDatabase) throw badBackup(name, NOT_A_BACKUP);
}

function copySource(source: BackupSource, draft: string): void {
  if ('bytes' in source) return writeFileSync(draft, source.bytes);
  // A database that was copied while it was open has its last saves in its log.
  for (const suffix of ['', '-wal'].filter((other) => existsSync(source.path + other))) {
    copyFileSync(source.path + suffix, draft + suffix);
    chmodSync(draft + suffix, OWNER_ONLY_FILE);
  }
}

/** Makes the draft a checked database of today's format. The source itself is only read. */
function prepareDraft(source: BackupSource, draft: string, onProgress?: ReportProgress): void {
  const unreadable = badBackup(source.name, NOT_A_BACKUP);
  copySource(source, draft);
  try {
    withConnection(draft, 'write', (database) => {
      // Before anything is written: a stranger's trigger must never run.
      if (readableFormat(database, MIGRATIONS, source.name) === 0) throw unreadable;
      if (!hasExpectedSchema(database, MIGRATIONS)) throw badBackup(source.name, 'Its tables have been changed.');
      database.pragma('journal_mode = DELETE');
      bringUpToDate(database, MIGRATIONS);
    });
  } catch (error) {
    throw isDamage(error) ? unreadable : error;
  }
  const finding = firstFinding(draft, onProgress);
  if (finding) throw finding.code === 'DATABASE_DAMAGED' ? unreadable : badBackup(source.name, finding.message);
}

function replaceTables(database: Database): void {
  const tablesOf = (schema: string): string[] =>
    database
      .prepare<[], string>(`SELECT name FROM ${schema}.sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'`)
      .pluck()
      .all();
  for (const table of tablesOf('main')) database.exec(`DROP TABLE main.${table}`);
  database.pragma('user_version = 0');
  migrate(database, MIGRATIONS);
  database.exec('DELETE FROM main.audit_head');
  for (const table of tablesOf('restored')) {
    const columns = database.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table).join(', ');
    database.exec(`INSERT INTO main.${table} (${columns}) SELECT ${columns} FROM restored.${table}`);
  }
}

function noteReplacement(
  database: Database,
  action: string,
  after: string | null,
  keptAs: KeptAs,
  pastSequence: number = 0,
): void {
  const before = keptAs && `kept as ${basename(keptAs)}`;
  appendAudit(database, { operator: systemUser(), action, before, after }, WHOLE_DATABASE, pastSequence);
}

/**
 * One transaction, so that a program that has the database open sees the old state or the new. It holds the write lock
 * from before the last backup, so that no save falls between the two.
 */
function restoreInPlace(directory: string, draft: string, name: string): KeptAs {
  return withConnection(databasePath(directory), 'write', (database) => {
    readableFormat(database, MIGRATIONS);
    makeDurable(database);
    database.pragma('foreign_keys = OFF');
    database.prepare('ATTACH ? AS restored').run(draft);
    const replace = database.transaction(() => {
      const keptAs = backupPath(directory, makeBackup(directory, 'before-restore').name);
      // Revisions are sequence numbers, and a window may still quote an old one: none may come round again.
      const { sequence } = auditHead(database);
      replaceTables(database);
      noteReplacement(database, 'Restore a backup', basename(name), keptAs, sequence);
      return keptAs;
    });
    return replace.immediate();
  });
}

/** Moves the database and its log into a folder of their own, and gives the draft their place. */
function replaceDamaged(directory: string, draft: string, action: string, after: string | null): KeptAs {
  const path = databasePath(directory);
  const files = ['', '-wal', '-shm', '-journal'].map((suffix) => path + suffix).filter((file) => existsSync(file));
  const keptAs = files.length > 0 ? join(directory, `damaged-${timeForFileName()}`) : null;
  withConnection(draft, 'write', (database) => noteReplacement(database, action, after, keptAs));
  if (keptAs) {
    createPrivateFolder(keptAs);
    for (const file of files) renameSync(file, join(keptAs, basename(file)));
    syncFolder(keptAs);
  }
  publishDraft(draft, path);
  return keptAs;
}

/** Replaces the database by a checked backup. A sound database is backed up first, and any other is set aside. */
export function restoreBackup(directory: string, source: BackupSource, onProgress?: ReportProgress): KeptAs {
  if ('path' in source) requireDatabaseFile(source);
  return withDraft(directory, (draft) => {
    prepareDraft(source, draft, onProgress);
    try {
      if (existsSync(databasePath(directory))) return restoreInPlace(directory, draft, source.name);
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
    return replaceDamaged(directory, draft, 'Restore a backup', basename(source.name));
  });
}

export function startAfresh(directory: string): KeptAs {
  return withDraft(directory, (draft) => {
    withConnection(draft, 'write', (database) => bringUpToDate(database, MIGRATIONS));
    return replaceDamaged(directory, draft, 'Start afresh', null);
  });
}
