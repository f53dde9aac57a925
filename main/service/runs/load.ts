import type { Database } from 'better-sqlite3';
import { fail, ok, type Failure, type Result } from '../../../core/result.ts';
import { readContent } from '../../store/content.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { freshDecodingOf, readPosteriors, readResults, type RunRecord } from '../../store/run-record.ts';
import { findRun, type StoredRun } from '../../store/runs.ts';
import type { Run, RunVersion } from '../api/runs.ts';
import type { DecodedRun } from '../operation.ts';

/** A stored run as it leaves the service. */
export function viewOf({ parts, record, revision }: StoredRun): Run {
  const signed = record.locked ? record.signOffs.at(-1)?.decoding : undefined;
  const signedResults = signed && readResults(parts, signed);
  const fresh = freshDecodingOf(record);
  return {
    id: record.summary.id,
    revision,
    createdAt: record.summary.createdAt,
    stage: record.summary.stage,
    content: readContent(parts, record.content),
    decoded: fresh
      ? {
          decodings: signedResults?.map(({ decoding }) => decoding) ?? readPosteriors(parts, fresh),
          decodedAt: fresh.decodedAt,
          programVersion: fresh.programVersion,
          computeSeconds: fresh.computeSeconds,
        }
      : null,
    ...(signedResults && { signedResults }),
    stale: record.stale,
    signOffs: record.signOffs.map(({ signOff }) => signOff),
    locked: record.locked,
    amendmentReason: record.amendmentReason,
    files: record.files.map(({ name, kind, importedAt }, index) => ({ id: index + 1, name, kind, importedAt })),
    undo: record.undo.at(-1)?.action ?? null,
    redo: record.redo.at(-1)?.action ?? null,
  };
}

export function requireRun(database: Database, runId: string): Result<StoredRun> {
  const run = findRun(database, runId);
  return run ? ok(run) : fail('UNKNOWN_RUN', 'There is no such run. It may have been deleted.');
}

export function changedMeanwhile(what: string): Failure {
  const message = `${what} has changed since it was shown here, perhaps in another window. Nothing was saved: look at it again, and repeat the change.`;
  return fail('STALE_REVISION', message);
}

export function requireRevision(database: Database, { runId, revision }: RunVersion): Result<StoredRun> {
  const run = requireRun(database, runId);
  return run.ok && run.value.revision !== revision ? changedMeanwhile('The run') : run;
}

export function requireUnlocked(run: Result<StoredRun>): Result<StoredRun> {
  if (!run.ok || !run.value.record.locked) return run;
  return fail('RUN_LOCKED', 'The run is signed, and so locked. To change it, amend it with a reason.');
}

export function requireEditable(database: Database, version: RunVersion): Result<StoredRun> {
  return requireUnlocked(requireRevision(database, version));
}

export function notDecoded({ stale }: Pick<RunRecord, 'stale'>): Failure {
  return stale
    ? fail('STALE_DECODING', 'The outcomes, design or model have changed since the run was decoded. Decode it again.')
    : fail('NOT_DECODED', 'The run has not been decoded yet.');
}

export function viewResult(run: Result<StoredRun>): Result<Run> {
  return run.ok ? ok(viewOf(run.value)) : run;
}

export function loadRun(folder: DataFolder, runId: string): Result<Run> {
  return folder.read((database) => viewResult(requireRun(database, runId)));
}

/** For work that will end in an edit: it is refused now, rather than after the work. */
export function loadEditableRun(folder: DataFolder, version: RunVersion): Result<Run> {
  return folder.read((database) => viewResult(requireEditable(database, version)));
}

export function loadDecodedRun(folder: DataFolder, runId: string): Result<DecodedRun> {
  const run = loadRun(folder, runId);
  if (!run.ok) return run;
  const { decoded } = run.value;
  return decoded ? ok({ ...run.value, decoded }) : notDecoded(run.value);
}
