/** Every way in which a run is written, each inside its caller's transaction. */
import type { Database } from 'better-sqlite3';
import { fail, ok, type Result } from '../../../core/result.ts';
import { describeEdit } from '../../../core/run/describe-edit.ts';
import { applyEdit } from '../../../core/run/edits.ts';
import type { RunContent, RunEdit } from '../../../core/run/run.ts';
import { counted, listNames } from '../../../core/wording.ts';
import type { Change } from '../../store/audit.ts';
import { readContent, writeContent } from '../../store/content.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { actingOperator } from '../../store/library.ts';
import type { RunRecord } from '../../store/run-record.ts';
import { newRunSlot, noteOnRun, runIdByName, writeRun, type RunSlot, type StoredRun } from '../../store/runs.ts';
import type { StoredDecoding } from '../api/runs.ts';
import { requireRun } from './load.ts';
import { newRecord, withContent, withDecoding, withFiles, type OriginalFile } from './records.ts';

const UNDO_STEPS = 50;

export function requireFreeName(database: Database, name: string, ownId?: string): Result<null> {
  const holder = runIdByName(database, name);
  if (holder === undefined || holder === ownId) return ok(null);
  return fail('DUPLICATE_NAME', `There is already a run named "${name}". Choose another name.`);
}

/** "Name", or else "Name (2)" and so on. */
export function freeName(database: Database, name: string): string {
  let candidate = name;
  for (let copy = 2; runIdByName(database, candidate) !== undefined; copy++) candidate = `${name} (${copy})`;
  return candidate;
}

/** Saves as the acting operator. A change that has no reason of its own takes that of the open amendment. */
export function saveRecord(slot: RunSlot, record: RunRecord, change: Omit<Change, 'operator'>): Result<StoredRun> {
  const { database } = slot.parts;
  const free = requireFreeName(database, record.summary.name, record.summary.id);
  if (!free.ok) return free;
  const reason = change.reason ?? record.amendmentReason;
  return ok(writeRun(slot, record, { ...change, reason, operator: actingOperator(database) }));
}

export function saveNewRun(
  database: Database,
  content: RunContent,
  files: readonly OriginalFile[] = [],
): Result<StoredRun> {
  const slot = newRunSlot(database);
  const record = withFiles(slot.parts, newRecord(slot.parts, content), files);
  const sources = files.length > 0 ? `, from ${listNames(record.files.map(({ name }) => name))}` : '';
  const after = `${content.settings.assay.name}; ${counted(content.specimens.length, 'specimen')}${sources}`;
  return saveRecord(slot, record, { action: 'Create the run', after });
}

/** `source` is the file that the edit was read from, or words on where else it came from. */
export function saveEdit(run: StoredRun, edit: RunEdit, source?: OriginalFile | string): Result<StoredRun> {
  const { parts, record } = run;
  const content = readContent(parts, record.content);
  const edited = applyEdit(content, edit, actingOperator(parts.database));
  if (!edited.ok) return edited;
  const hash = writeContent(parts, edited.value, record.content);
  const files = typeof source === 'object' ? [source] : [];
  if (hash === record.content && files.length === 0) return ok(run);

  const { reason, ...description } = describeEdit(content, edited.value, edit);
  const undo = [...record.undo, { ...description, content: record.content }].slice(-UNDO_STEPS);
  const next = withFiles(parts, { ...withContent(parts, record, hash), undo, redo: [] }, files);
  const origin = typeof source === 'object' ? `from ${next.files.at(-1)?.name}` : source;
  const action = origin ? `${description.action} (${origin})` : description.action;
  return saveRecord(run, next, { ...description, action, reason });
}

export function saveHistoryStep(run: StoredRun, direction: 'undo' | 'redo'): Result<StoredRun> {
  const { parts, record } = run;
  const step = record[direction].at(-1);
  if (!step) return fail(`NOTHING_TO_${direction.toUpperCase()}`, `There is nothing to ${direction}.`);
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  const next = {
    ...withContent(parts, record, step.content),
    [direction]: record[direction].slice(0, -1),
    [opposite]: [...record[opposite], { ...step, content: record.content }],
  };
  const { action, before, after } = step;
  return saveRecord(
    run,
    next,
    direction === 'undo'
      ? { action: `Undo: ${action}`, before: after, after: before }
      : { action: `Redo: ${action}`, before, after },
  );
}

export function describeCounts({ summary }: RunRecord): string {
  return `${counted(summary.specimenCount, 'specimen')}, ${summary.positiveCount} positive, ${summary.pendingCount} to be tested`;
}

export function saveDecoding(run: StoredRun, decoded: StoredDecoding): Result<StoredRun> {
  const record = withDecoding(run.parts, run.record, decoded);
  const methods = decoded.decodings.map(({ method, converged }) => (converged ? method : `${method} (not converged)`));
  const after = `${describeCounts(record)}; method ${methods.join(', ')}; Poolwise ${decoded.programVersion}`;
  return saveRecord(run, record, { action: 'Decode', after });
}

/** Enters an export in the audit trail if it can: a full disk must not keep a result from a patient. */
export async function noteExport(folder: DataFolder, runId: string, change: Omit<Change, 'operator'>): Promise<void> {
  await folder.write((database) => {
    const run = requireRun(database, runId);
    if (run.ok) noteOnRun(database, run.value.record, { ...change, operator: actingOperator(database) });
    return run;
  });
}
