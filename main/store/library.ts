import type { Database } from 'better-sqlite3';
import { userInfo } from 'node:os';
import { DEFAULT_ASSAY } from '../../core/run/assay.ts';
import type { Laboratory } from '../../core/run/report.ts';
import { appendAudit, lastSeal, NO_RECORD, sha256, WHOLE_DATABASE, type Change } from './audit.ts';
import { altered } from './faults.ts';

export type EntryKind = 'assay' | 'rule' | 'protocol' | 'settings';

export interface Entry<T> {
  id: number;
  revision: number;
  value: T;
}

export interface StoredSettings {
  laboratory: Laboratory;
  operators: string[];
  currentOperator: string | null;
}

interface EntryRow {
  id: number;
  kind: EntryKind;
  value: string;
}

export function entryKey({ kind, id }: Pick<EntryRow, 'kind' | 'id'>): string {
  return `${kind}:${id}`;
}

export function allEntryRows(database: Database): EntryRow[] {
  return database.prepare<[], EntryRow>('SELECT id, kind, value FROM library').all();
}

/** By name. */
export function listEntries<T>(database: Database, kind: EntryKind): Entry<T>[] {
  return database
    .prepare<[string], EntryRow>('SELECT id, kind, value FROM library WHERE kind = ? ORDER BY name')
    .all(kind)
    .map((row) => {
      const { revision, seal } = lastSeal(database, entryKey(row));
      if (seal !== sha256(row.value)) throw altered(`An entry of the laboratory's ${kind} records`);
      return { id: row.id, revision, value: JSON.parse(row.value) };
    });
}

export function findEntry<T>(database: Database, kind: EntryKind, id: number): Entry<T> | undefined {
  return listEntries<T>(database, kind).find((entry) => entry.id === id);
}

export function entryIdByName(database: Database, kind: EntryKind, name: string): number | undefined {
  const sql = 'SELECT id FROM library WHERE kind = ? AND name = ?';
  return database.prepare<[string, string], number>(sql).pluck().get(kind, name);
}

/** Writes an entry, or deletes it if `value` is null. Without an id it makes a new one. */
export function writeEntry<T>(
  database: Database,
  entry: { kind: EntryKind; id?: number; value: T; subject: string },
  change: Change,
): Entry<T> {
  const { kind, value, subject } = entry;
  // No id is ever used twice, since the audit trail only grows.
  const id = entry.id ?? (database.prepare('SELECT sequence + 1 FROM audit_head').pluck().get() as number);
  const old = database.prepare<[number], string>('DELETE FROM library WHERE id = ? RETURNING value').pluck().get(id);
  const json = value === null ? null : JSON.stringify(value);
  if (json !== null) database.prepare('INSERT INTO library (id, kind, value) VALUES (?, ?, ?)').run(id, kind, json);
  const revision = appendAudit(database, change, {
    subject,
    recordKey: entryKey({ kind, id }),
    oldSeal: old === undefined ? NO_RECORD : sha256(old),
    newSeal: json === null ? NO_RECORD : sha256(json),
  });
  return { id, revision, value };
}

export function readSettings(database: Database): Entry<StoredSettings> {
  const [settings] = listEntries<StoredSettings>(database, 'settings');
  if (!settings) throw altered("The laboratory's settings");
  return settings;
}

export function systemUser(): string {
  try {
    return `${userInfo().username} (system user)`;
  } catch {
    // A container may run as a user that has no name.
    return `user ${process.getuid?.()} (system user)`;
  }
}

const scriptedConnections = new WeakSet<Database>();

export function actAsSystemUser(database: Database): void {
  scriptedConnections.add(database);
}

/** Whom the audit trail names for a change made now. */
export function actingOperator(database: Database): string {
  const { currentOperator } = readSettings(database).value;
  return currentOperator === null || scriptedConnections.has(database) ? systemUser() : currentOperator;
}

/** What a new database starts with. */
export function addFirstEntries(database: Database): void {
  const operator = systemUser();
  appendAudit(database, { operator, action: 'Create the database' }, WHOLE_DATABASE);
  const settings: StoredSettings = {
    laboratory: { name: '', address: '', phone: '', director: '' },
    operators: [],
    currentOperator: null,
  };
  const add = (kind: EntryKind, subject: string, value: object): unknown =>
    writeEntry(database, { kind, subject, value }, { operator, action: `Add the default ${kind}` });
  add('settings', 'Settings', settings);
  add('assay', DEFAULT_ASSAY.name, DEFAULT_ASSAY);
}
