import type { Database } from 'better-sqlite3';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { appendAudit, WHOLE_DATABASE } from './audit.ts';
import { keepBackup, listBackups, withDraft } from './backup-files.ts';
import {
  connect,
  createPrivateFile,
  makeDurable,
  readableFormat,
  requireSoundPages,
  withConnection,
} from './connection.ts';
import { damaged, StoreFault } from './faults.ts';
import { addFirstEntries, systemUser } from './library.ts';
import { formatOf, migrate, MIGRATIONS } from './migrations.ts';

/** A larger file would slow every start. Its pages are checked by the daily backup, and as they are read. */
const MOST_BYTES_CHECKED_AT_START = 32 * 2 ** 20;

const SWITCH_ATTEMPTS = 100;
const SWITCH_PAUSE_MS = 20;

/** SQLite does not wait for its lock here, and two programs may be starting on one new file. */
function useWriteAheadLog(database: Database): void {
  for (let attempt = 1; ; attempt++) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!String((error as { code?: string }).code).startsWith('SQLITE_BUSY') || attempt === SWITCH_ATTEMPTS)
        throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SWITCH_PAUSE_MS);
    }
  }
}

/** Creates or migrates the tables, all or nothing. */
export function bringUpToDate(database: Database, steps: readonly string[]): void {
  const upgrade = database.transaction(() => {
    // Another process may have done it while this one waited for the lock.
    const found = formatOf(database);
    if (found >= steps.length) return;
    migrate(database, steps);
    if (found === 0) return addFirstEntries(database);
    const formats = { before: `format ${found}`, after: `format ${steps.length}` };
    appendAudit(database, { operator: systemUser(), action: 'Migrate the database', ...formats }, WHOLE_DATABASE);
  });
  upgrade.immediate();
}

function backUpBeforeMigration(database: Database): void {
  const directory = dirname(database.name);
  withDraft(directory, (draft) => {
    database.prepare('VACUUM INTO ?').run(draft);
    withConnection(draft, 'read', (copy) => requireSoundPages(copy, 'integrity'));
    keepBackup(directory, draft, 'before-migration');
  });
}

function inspect(path: string, steps: readonly string[]): number {
  // On closing, a writer would fold a leftover log into the file, and a reader would leave an empty log behind.
  return withConnection(path, existsSync(`${path}-wal`) ? 'read' : 'write', (database) => {
    const format = readableFormat(database, steps);
    if (statSync(path).size <= MOST_BYTES_CHECKED_AT_START) requireSoundPages(database, 'quick');
    return format;
  });
}

/** Opens the database, creating or migrating it as needed. A file that it refuses is left as it was. */
export function openDatabase(path: string, steps: readonly string[] = MIGRATIONS): Database {
  const isEmpty = !statSync(path, { throwIfNoEntry: false })?.size;
  if (isEmpty && listBackups(dirname(path)).length > 0) {
    throw new StoreFault(damaged(path, 'it is missing or empty, although it has been backed up before'));
  }
  if (isEmpty) createPrivateFile(path);
  for (const needed of [path, dirname(path)]) accessSync(needed, constants.R_OK | constants.W_OK);
  const format = inspect(path, steps);
  const database = connect(path, 'write');
  try {
    makeDurable(database);
    useWriteAheadLog(database);
    // One large run would otherwise leave a large log for as long as the app is open.
    database.pragma(`journal_size_limit = ${16 * 2 ** 20}`);
    if (format > 0 && format < steps.length) backUpBeforeMigration(database);
    if (format < steps.length) bringUpToDate(database, steps);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
