import type { InputFile, OutputFile } from '../../../core/formats/files.ts';
import type { Problem, Warning } from '../../../core/result.ts';
import type { Laboratory } from '../../../core/run/report.ts';
import type { Run } from './runs.ts';

export interface Settings {
  revision: number;
  laboratory: Laboratory;
  operators: string[];
  /** Who is at the workstation: the audit trail and sign-off name them. */
  currentOperator: string | null;
}

export interface AuditEntry {
  sequence: number;
  at: string;
  operator: string;
  action: string;
  /** The run, assay or setting, by name. */
  subject: string;
  before: string | null;
  after: string | null;
  reason: string | null;
}

export interface Backup {
  name: string;
  madeAt: string;
  /** Why it was made: daily, by hand, before a migration or before a restore. */
  occasion: string;
  sizeBytes: number;
}

export interface Status {
  version: string;
  dataDirectory: string;
  /** Why the database cannot be used, if it cannot. `lastGoodBackup` is then the way back. */
  problem: Problem | null;
  lastGoodBackup: Backup | null;
  /** Why today's automatic backup could not be made, if it could not. */
  backupProblem?: Problem;
}

export interface Verification {
  /** Empty if all is well. */
  findings: Problem[];
  auditEntries: number;
  runs: number;
  recomputedDecodings: number;
  /** The hash of the last audit entry. Kept elsewhere, it shows later that the trail up to it was not rewritten. */
  lastAuditHash: string;
  /** What is worth knowing but is no damage, such as a decoding that only an older version repeats. */
  notes: Warning[];
}

export interface RecordsApi {
  getStatus(input: Record<string, never>): Status;
  getSettings(input: Record<string, never>): Settings;
  saveSettings(input: Settings): Settings;
  /** Newest first. `before` is the last sequence number of the page before. */
  searchAudit(input: { text?: string; runId?: string; before?: number; limit: number }): {
    entries: AuditEntry[];
    more: boolean;
  };
  exportAudit(input: { text?: string; runId?: string }): OutputFile;
  /** `quick` leaves out computing the decodings again. `knownHash` is an earlier check's `lastAuditHash`. */
  verify(input: { quick?: boolean; knownHash?: string }): Verification;
  listBackups(input: Record<string, never>): Backup[];
  /** Makes a checked backup in the data folder. */
  makeBackup(input: Record<string, never>): Backup;
  /** A checked backup as a file, to keep elsewhere. */
  exportBackup(input: Record<string, never>): OutputFile;
  restoreBackup(input: { name: string } | { file: InputFile }): null;
  /** For a damaged database that has no backup: sets it aside, and starts an empty one. Refused for a sound one. */
  startAfresh(input: Record<string, never>): null;
  exportRun(input: { runId: string }): OutputFile;
  importRun(input: { file: InputFile }): Run;
}
