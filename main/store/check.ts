import type { Database } from 'better-sqlite3';
import type { Problem } from '../../core/result.ts';
import { allAuditRows, auditHead, chainHash, NO_RECORD, sha256, type ChainLink } from './audit.ts';
import { hasExpectedSchema, readableFormat, requireSoundPages } from './connection.ts';
import { readContent } from './content.ts';
import { problemOfError, StoreFault } from './faults.ts';
import { allEntryRows, entryKey } from './library.ts';
import { MIGRATIONS } from './migrations.ts';
import { partsOfRecord } from './run-record.ts';
import { allRuns, findRun, runKey, type StoredRun } from './runs.ts';

export interface CheckReport {
  /** Empty if all is well. */
  findings: Problem[];
  auditEntries: number;
  runs: number;
  lastAuditHash: string;
}

/** Is shown each sound run, with the share of runs that came before it. */
export type RunVisitor = (run: StoredRun, fraction: number) => void;

interface Sealed {
  subject: string;
  seal: string;
}

/** Past this, more findings say nothing new. */
const MOST_FINDINGS = 100;

function add(report: CheckReport, code: string, message: string): void {
  if (report.findings.length < MOST_FINDINGS) report.findings.push({ code, message });
}

/** Walks the chain, and gives what it last says of each record. */
function checkChain(database: Database, report: CheckReport): Map<string, Sealed> {
  const sealed = new Map<string, Sealed>();
  let previous: ChainLink = { sequence: 0, hash: '' };
  for (const row of allAuditRows(database)) {
    const { sequence, subject, recordKey, oldSeal, newSeal } = row;
    if (chainHash(previous.hash, row) !== row.hash) {
      add(report, 'AUDIT_BROKEN', `Audit entry ${sequence} has been changed, or the entry before it removed.`);
    } else if (newSeal !== null && oldSeal !== (sealed.get(recordKey)?.seal ?? NO_RECORD)) {
      add(
        report,
        'AUDIT_BROKEN',
        `"${subject}" changed before audit entry ${sequence}, and the trail does not say how.`,
      );
    }
    if (newSeal !== null) sealed.set(recordKey, { subject, seal: newSeal });
    previous = row;
    report.auditEntries++;
  }
  const head = auditHead(database);
  if (head.sequence !== previous.sequence || head.hash !== previous.hash || report.auditEntries === 0) {
    add(report, 'AUDIT_BROKEN', `The end of the audit trail, after entry ${previous.sequence}, is missing or changed.`);
  }
  report.lastAuditHash = previous.hash;
  return sealed;
}

function checkLibrary(database: Database, sealed: Map<string, Sealed>, report: CheckReport): void {
  for (const row of allEntryRows(database)) {
    const expected = sealed.get(entryKey(row));
    sealed.delete(entryKey(row));
    if (expected?.seal === sha256(row.value)) continue;
    add(report, 'RECORD_ALTERED', `"${expected?.subject ?? entryKey(row)}" is not as the audit trail left it.`);
  }
}

/** Gives the number of specimens, or throws if a part is missing or changed, or the index lacks a specimen. */
function checkRun({ parts, number, record }: StoredRun): number {
  for (const hash of new Set([...parts.hashes(), ...partsOfRecord(parts, record)])) parts.get(hash);
  const ids = readContent(parts, record.content).specimens.map(({ id }) => id);
  const sql = 'SELECT count(*) FROM json_each(?) CROSS JOIN run_specimens ON specimen_id = value AND run = ?';
  if (parts.database.prepare(sql).pluck().get(JSON.stringify(ids), number) !== ids.length) {
    throw new StoreFault({ code: 'RECORD_ALTERED', message: 'The index of specimens is incomplete.' });
  }
  return ids.length;
}

function checkRuns(database: Database, sealed: Map<string, Sealed>, report: CheckReport, visit?: RunVisitor): void {
  const runs = allRuns(database);
  let specimenCount = 0;
  for (const { id, name } of runs) {
    sealed.delete(runKey(id));
    try {
      const run = findRun(database, id);
      if (run) specimenCount += checkRun(run);
      if (run) visit?.(run, report.runs / runs.length);
    } catch (error) {
      if (!(error instanceof StoreFault || error instanceof SyntaxError)) throw error;
      add(report, 'RECORD_ALTERED', `The run "${name}" is not as the audit trail left it.`);
    }
    report.runs++;
  }
  const indexed = database.prepare('SELECT count(*) FROM run_specimens').pluck().get();
  if (report.findings.length === 0 && indexed !== specimenCount) {
    add(report, 'RECORD_ALTERED', 'The index of specimens names a specimen that no run holds.');
  }
}

function checkAll(database: Database, report: CheckReport, visit?: RunVisitor): void {
  const format = readableFormat(database, MIGRATIONS);
  requireSoundPages(database, 'integrity');
  if (format === 0 || !hasExpectedSchema(database, MIGRATIONS)) {
    add(report, 'SCHEMA_ALTERED', 'The tables, or the guards of the audit trail, are missing or have been changed.');
  }
  // An older backup's records are checked once it has been migrated.
  if (format < MIGRATIONS.length) return;
  const sealed = checkChain(database, report);
  checkLibrary(database, sealed, report);
  checkRuns(database, sealed, report, visit);
  for (const { subject, seal } of sealed.values()) {
    if (seal !== NO_RECORD)
      add(report, 'RECORD_MISSING', `"${subject}" is gone, but the audit trail never deleted it.`);
  }
}

/** Checks one state of the database: its pages, its tables, the audit chain, and every record against its seal. */
export function checkDatabase(database: Database, visit?: RunVisitor): CheckReport {
  const report: CheckReport = { findings: [], auditEntries: 0, runs: 0, lastAuditHash: '' };
  try {
    database.transaction(() => checkAll(database, report, visit))();
  } catch (error) {
    const problem = problemOfError(error, database.name);
    if (problem?.code === 'DATABASE_DAMAGED' || problem?.code === 'RECORD_ALTERED') report.findings.push(problem);
    // A query may fail in any way on tables that are already known to be wrong.
    else if (problem || report.findings.length === 0) throw error;
  }
  return report;
}
