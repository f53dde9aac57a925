import type { Database } from 'better-sqlite3';
import { hash } from 'node:crypto';
import { timestamp } from './clock.ts';
import { altered } from './faults.ts';

/** Who changed something, from what, to what and why. */
export interface Change {
  operator: string;
  action: string;
  before?: string | null;
  after?: string | null;
  reason?: string | null;
  /** Now, unless the change was made on another workstation. */
  at?: string;
}

/**
 * The record that an entry is about. A seal is the hash of a record, or `NO_RECORD`; it ties the record to the chain.
 * Both seals are null in an entry that leaves its record as it is.
 */
export interface Target {
  subject: string;
  recordKey: string;
  oldSeal: string | null;
  newSeal: string | null;
}

export const NO_RECORD = '';

export interface AuditRow extends Required<Change>, Target {
  sequence: number;
  hash: string;
}

export type ChainLink = Pick<AuditRow, 'sequence' | 'hash'>;

const SELECT_ROWS = `SELECT sequence, at, operator, action, subject, old_value AS before, new_value AS after, reason,
  record_key AS recordKey, old_seal AS oldSeal, new_seal AS newSeal, hash FROM audit`;

export function sha256(data: string | Uint8Array): string {
  return hash('sha256', data);
}

function columnsOf(row: Omit<AuditRow, 'hash'>): (string | number | null)[] {
  const { sequence, at, operator, action, subject, before, after, reason, recordKey, oldSeal, newSeal } = row;
  // SQLite stores UTF-8, which has no lone surrogates: the hash must be of what will be read back.
  return [sequence, at, operator, action, subject, before, after, reason, recordKey, oldSeal, newSeal].map((value) =>
    typeof value === 'string' ? value.toWellFormed() : value,
  );
}

export function chainHash(previousHash: string, row: Omit<AuditRow, 'hash'>): string {
  return sha256(JSON.stringify([previousHash, ...columnsOf(row)]));
}

/** The chain's end is kept apart from its rows, so that deleting the last of them shows. */
export function auditHead(database: Database): ChainLink {
  const heads = database.prepare<[], ChainLink>('SELECT sequence, hash FROM audit_head').all();
  if (heads.length !== 1) throw altered('The audit trail');
  return heads[0];
}

/** Gives the entry's sequence number, which is above `after` too. */
export function appendAudit(database: Database, change: Change, target: Target, after: number = 0): number {
  const head = auditHead(database);
  const sequence = Math.max(head.sequence, after) + 1;
  const row = { at: timestamp(), before: null, after: null, reason: null, ...change, ...target, sequence };
  const rowHash = chainHash(head.hash, row);
  database.prepare('INSERT INTO audit VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').run(columnsOf(row), rowHash);
  database.prepare('UPDATE audit_head SET sequence = ?, hash = ?').run(sequence, rowHash);
  return sequence;
}

/** For what happens to the database as a whole. */
export const WHOLE_DATABASE: Target = { subject: 'Database', recordKey: 'database', oldSeal: null, newSeal: null };

/** A record's revision is the sequence number of the entry that last changed it. */
export function lastSeal(database: Database, recordKey: string): { revision: number; seal: string } {
  const sql = `SELECT sequence AS revision, new_seal AS seal FROM audit
    WHERE record_key = ? AND new_seal IS NOT NULL ORDER BY sequence DESC LIMIT 1`;
  const last = database.prepare<[string], { revision: number; seal: string }>(sql).get(recordKey);
  return last ?? { revision: 0, seal: NO_RECORD };
}

export function lastChangedAt(database: Database): string | undefined {
  return database.prepare<[], string>('SELECT at FROM audit ORDER BY sequence DESC LIMIT 1').pluck().get();
}

export function holdsHash(database: Database, rowHash: string): boolean {
  return database.prepare('SELECT 1 FROM audit WHERE hash = ?').get(rowHash) !== undefined;
}

export function allAuditRows(database: Database): IterableIterator<AuditRow> {
  return database.prepare<[], AuditRow>(`${SELECT_ROWS} ORDER BY sequence`).iterate();
}

export interface AuditQuery {
  text?: string;
  recordKey?: string;
  before?: number;
  limit?: number;
  oldestFirst?: boolean;
}

export function findAuditRows(database: Database, query: AuditQuery): IterableIterator<AuditRow> {
  const { text, recordKey, before, limit, oldestFirst } = query;
  const conditions = [
    before === undefined ? 'TRUE' : 'sequence < :before',
    recordKey === undefined ? 'TRUE' : 'record_key = :recordKey',
    text ? "mentions(concat_ws(' ', at, operator, action, subject, old_value, new_value, reason))" : 'TRUE',
  ];
  // LIKE would take % and _ for wildcards, and knows the letter case of ASCII alone.
  const wanted = text?.toLowerCase() ?? '';
  database.function('mentions', (entry) => Number(String(entry).toLowerCase().includes(wanted)));
  return database
    .prepare<object, AuditRow>(
      `${SELECT_ROWS} WHERE ${conditions.join(' AND ')} ORDER BY sequence ${oldestFirst ? 'ASC' : 'DESC'} LIMIT :limit`,
    )
    .iterate({ recordKey, before, limit: limit ?? -1 });
}
