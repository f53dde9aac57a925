import type { Database } from 'better-sqlite3';
import type { Specimen } from '../../core/design/design.ts';
import { appendAudit, lastSeal, NO_RECORD, sha256, type Change } from './audit.ts';
import { readContent } from './content.ts';
import { altered } from './faults.ts';
import { RunParts } from './parts.ts';
import { partsOfRecord, type RunRecord, type SummaryRecord } from './run-record.ts';

/** A run's place in the database. A new run has no record yet. */
export interface RunSlot {
  number: number;
  parts: RunParts;
  seal: string;
  record?: RunRecord;
}

export interface StoredRun extends RunSlot {
  revision: number;
  record: RunRecord;
}

/** Parts that nothing refers to any more are cleared away on one write in this many, picked by the record's hash. */
const WRITES_PER_SWEEP = 16;

const SELECT_SUMMARY = "SELECT record ->> '$.summary' FROM runs";

export function runKey(runId: string): string {
  return `run:${runId}`;
}

export function findRun(database: Database, runId: string): StoredRun | undefined {
  const row = database
    .prepare<[string], { number: number; id: string; name: string; record: string }>(
      'SELECT number, id, name, record FROM runs WHERE id = ?',
    )
    .get(runId);
  if (!row) return undefined;
  const { revision, seal } = lastSeal(database, runKey(row.id));
  if (seal !== sha256(row.record)) throw altered(`The run "${row.name}", or its audit trail,`);
  return {
    number: row.number,
    parts: new RunParts(database, row.number),
    seal,
    revision,
    record: JSON.parse(row.record),
  };
}

/** Names match in any letter case. */
export function runIdByName(database: Database, name: string): string | undefined {
  return database.prepare<[string], string>('SELECT id FROM runs WHERE name = ?').pluck().get(name);
}

/** Oldest first. */
export function allRuns(database: Database): { id: string; name: string }[] {
  return database.prepare<[], { id: string; name: string }>('SELECT id, name FROM runs ORDER BY number').all();
}

export function newRunSlot(database: Database): RunSlot {
  // A run's parts are written before the record that names them.
  database.pragma('defer_foreign_keys = ON');
  const number = database.prepare('SELECT coalesce(max(number), 0) + 1 FROM runs').pluck().get() as number;
  return { number, parts: new RunParts(database, number), seal: NO_RECORD };
}

function specimensOf({ parts }: RunSlot, record: RunRecord | undefined): Specimen[] {
  return record ? readContent(parts, record.content).specimens : [];
}

function indexSpecimens({ parts, number }: RunSlot, before: Specimen[], after: Specimen[]): void {
  if (before === after) return;
  let same = 0;
  while (same < before.length && before[same].id === after[same]?.id) same++;
  const [oldIds, newIds] = [before, after].map((specimens) => new Set(specimens.slice(same).map(({ id }) => id)));
  const remove = parts.database.prepare('DELETE FROM run_specimens WHERE specimen_id = ? AND run = ?');
  const insert = parts.database.prepare('INSERT INTO run_specimens VALUES (?, ?) ON CONFLICT DO NOTHING');
  for (const id of oldIds) if (!newIds.has(id)) remove.run(id, number);
  for (const id of newIds) if (!oldIds.has(id)) insert.run(id, number);
}

/** Stores a run's next record together with the audit entry that seals it. */
export function writeRun(slot: RunSlot, record: RunRecord, change: Change): StoredRun {
  const { number, parts } = slot;
  const json = JSON.stringify(record);
  const seal = sha256(json);
  parts.database
    .prepare(
      'INSERT INTO runs (number, record) VALUES (?, ?) ON CONFLICT (number) DO UPDATE SET record = excluded.record',
    )
    .run(number, json);
  indexSpecimens(slot, specimensOf(slot, slot.record), specimensOf(slot, record));
  if (record.locked || parseInt(seal.slice(0, 4), 16) % WRITES_PER_SWEEP === 0) {
    parts.keepOnly(partsOfRecord(parts, record));
  }
  const { id, name } = record.summary;
  const target = { subject: name, recordKey: runKey(id), oldSeal: slot.seal, newSeal: seal };
  return { number, parts, seal, record, revision: appendAudit(parts.database, change, target) };
}

/** An audit entry about a run that leaves the run, and so its revision, as it is. */
export function noteOnRun(database: Database, { summary }: RunRecord, change: Change): void {
  appendAudit(database, change, { subject: summary.name, recordKey: runKey(summary.id), oldSeal: null, newSeal: null });
}

export function deleteRun(run: StoredRun, change: Change): void {
  const { database } = run.parts;
  const { id, name } = run.record.summary;
  indexSpecimens(run, specimensOf(run, run.record), []);
  database.prepare('DELETE FROM runs WHERE number = ?').run(run.number);
  appendAudit(database, change, { subject: name, recordKey: runKey(id), oldSeal: run.seal, newSeal: NO_RECORD });
}

function selectSummaries(database: Database, clauses: string, parameters: object): SummaryRecord[] {
  const select = database.prepare<object, string>(`${SELECT_SUMMARY} ${clauses}`).pluck();
  return select.all(parameters).map((json) => JSON.parse(json));
}

/** Newest first. */
export function listSummaries(
  database: Database,
  { limit, before, waiting }: { limit: number; before?: string; waiting?: boolean },
): SummaryRecord[] {
  const older = before === undefined ? 'TRUE' : 'number < (SELECT number FROM runs WHERE id = :before)';
  const wanted = waiting ? 'waiting' : 'TRUE';
  return selectSummaries(database, `WHERE ${older} AND ${wanted} ORDER BY number DESC LIMIT :limit`, {
    before,
    limit,
  });
}

export function summariesWithSpecimen(database: Database, specimenId: string): SummaryRecord[] {
  const clauses = 'JOIN run_specimens ON run = number WHERE specimen_id = :specimenId ORDER BY run DESC';
  return selectSummaries(database, clauses, { specimenId });
}
