import Sqlite, { type Database } from 'better-sqlite3';
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { damaged, StoreFault, tooNew } from './faults.ts';
import { APPLICATION_ID, formatOf, migrate } from './migrations.ts';

export const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;

/** Long enough to wait out another process's save of the largest run. */
export const BUSY_TIMEOUT_MS = 30_000;

export function createPrivateFolder(path: string): void {
  mkdirSync(path, { recursive: true, mode: OWNER_ONLY_FOLDER });
}

/** Makes an empty file, and its folders, for their owner alone. SQLite gives its journals the file's permissions. */
export function createPrivateFile(path: string): void {
  createPrivateFolder(dirname(path));
  try {
    closeSync(openSync(path, 'wx', OWNER_ONLY_FILE));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

export function connect(path: string, access: 'read' | 'write'): Database {
  return new Sqlite(path, { readonly: access === 'read', fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
}

export function withConnection<T>(path: string, access: 'read' | 'write', use: (database: Database) => T): T {
  const database = connect(path, access);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

/** Takes the write lock, or throws at once if another program holds it: SQLite's own waiting would stop the process. */
export function beginWriting(database: Database): void {
  database.pragma('busy_timeout = 0');
  try {
    database.exec('BEGIN IMMEDIATE');
  } finally {
    database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}

/** Every commit is on the disk before it returns. The library's default may lose the last ones in a power cut. */
export function makeDurable(database: Database): void {
  database.pragma('synchronous = FULL');
  database.pragma('fullfsync = ON');
}

function schemaOf(database: Database): string {
  const sql = "SELECT sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite%' ORDER BY name";
  return database.prepare(sql).pluck().all().join(';');
}

/** Whether the tables, indexes and triggers are exactly those of the file's format. */
export function hasExpectedSchema(database: Database, steps: readonly string[]): boolean {
  const model = new Sqlite(':memory:');
  try {
    migrate(model, steps.slice(0, formatOf(database)));
    return schemaOf(model) === schemaOf(database);
  } finally {
    model.close();
  }
}

/** The file's format, 0 for an empty file. Refuses a newer file, and another program's. */
export function readableFormat(database: Database, steps: readonly string[], name: string = database.name): number {
  return database.transaction(() => {
    const format = formatOf(database);
    if (format > steps.length) throw new StoreFault(tooNew(name, format, steps.length));
    const isOurs = format > 0 && database.pragma('application_id', { simple: true }) === APPLICATION_ID;
    if (!isOurs && (format !== 0 || schemaOf(database) !== '')) throw new StoreFault(damaged(name));
    return format;
  })();
}

/** Reads every page. The full check also compares the indexes with their tables. */
export function requireSoundPages(database: Database, depth: 'quick' | 'integrity'): void {
  if (database.pragma(`${depth}_check(1)`, { simple: true }) !== 'ok') {
    throw new StoreFault(damaged(database.name, 'some of its pages are corrupt'));
  }
}
