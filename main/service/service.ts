import { fail, type Problem, type Result } from '../../core/result.ts';
import { cancelled } from '../jobs/failures.ts';
import type { JobRunner } from '../jobs/runner.ts';
import { isStoreFile } from '../store/backup-files.ts';
import { DataFolder } from '../store/data-folder.ts';
import type { KeptAs } from '../store/restore.ts';
import { writeFileWhole } from '../write-file.ts';
import type { Api, CallOptions, OperationName, Reply, Service } from './api/index.ts';
import type { Backup } from './api/records.ts';
import { DailyBackup } from './daily-backup.ts';
import type { Operation, OperationContext, Operations } from './operation.ts';
import { auditOperations } from './operations/audit.ts';
import { backupOperations, onDatabase, restore } from './operations/backups.ts';
import { benchOperations } from './operations/bench.ts';
import { decodingOperations } from './operations/decoding.ts';
import { editOperations } from './operations/edits.ts';
import { forecastOperations } from './operations/forecast.ts';
import { importOperations } from './operations/imports.ts';
import { learningOperations } from './operations/learning.ts';
import { libraryOperations } from './operations/library.ts';
import { planOperations } from './operations/plan.ts';
import { runOperations } from './operations/runs.ts';
import { settingsOperations } from './operations/settings.ts';
import { signingOperations } from './operations/signing.ts';
import { transferOperations } from './operations/transfer.ts';
import { loadDecodedRun, loadRun } from './runs/load.ts';
import { parseInput } from './schemas/basics.ts';

export { defaultDataDirectory } from './data-directory.ts';

const OPERATIONS: Operations<Api> = {
  ...runOperations,
  ...editOperations,
  ...importOperations,
  ...decodingOperations,
  ...signingOperations,
  ...transferOperations,
  ...libraryOperations,
  ...settingsOperations,
  ...auditOperations,
  ...backupOperations,
  ...benchOperations,
  ...forecastOperations,
  ...planOperations,
  ...learningOperations,
};

/** The service in its host's own process. What takes a path is no operation, so that no window can name one. */
export interface LocalService extends Service {
  dataDirectory: string;
  /** A checked backup of any size, to a file or into an existing folder. Its `name` is its path. */
  backUpTo(path: string): Promise<Result<Backup>>;
  /** Gives where the database that it replaced is kept. */
  restoreFrom(path: string): Promise<Result<KeptAs>>;
  /** The newest backup of the data folder that still passes its check. */
  findGoodBackup(): Promise<Result<Backup | null>>;
  /** Writes a file whole or not at all, and never over the database or one of its backups. */
  writeExport(path: string, bytes: Uint8Array): Result<null>;
  /** Waits for the daily backup, if it is being made, and gives its problem, if it had one. */
  finishDailyBackup(): Promise<Problem | undefined>;
}

function perform(name: unknown, input: unknown, context: OperationContext): Reply<unknown> | Promise<Reply<unknown>> {
  if (typeof name !== 'string' || !Object.hasOwn(OPERATIONS, name)) {
    return fail('UNKNOWN_OPERATION', 'This version of Poolwise has no such operation.');
  }
  const operation: Operation<unknown, unknown> = OPERATIONS[name as OperationName];
  const parsed = parseInput(operation.input, input, 'The request');
  return parsed.ok ? operation.handle(parsed.value, context) : parsed;
}

interface ServiceOptions {
  dataDirectory: string;
  jobs: JobRunner;
  /** For the command line: the audit trail names the system user, not the operator who is chosen in the app. */
  scripted?: boolean;
}

/** Touches no file until an operation needs the database. */
export function createService({ dataDirectory, jobs, scripted }: ServiceOptions): LocalService {
  const folder: DataFolder = new DataFolder(dataDirectory, { onWritten: () => dailyBackup.consider(), scripted });
  const dailyBackup = new DailyBackup(folder, jobs);
  let closed = false;

  async function answer<T>(
    work: (context: OperationContext) => Reply<T> | Promise<Reply<T>>,
    { onProgress = () => {}, signal = new AbortController().signal }: CallOptions = {},
  ): Promise<Reply<T>> {
    if (closed || signal.aborted) return cancelled();
    try {
      return await work({
        jobs,
        onProgress,
        signal,
        runJob: (name, input) => jobs.run(name, input, { onProgress, signal }),
        loadRun: (runId) => loadRun(folder, runId),
        loadDecodedRun: (runId) => loadDecodedRun(folder, runId),
        folder,
        dailyBackup,
      });
    } catch (error) {
      // Told to the user alone: an error may quote an identifier, and so belongs in no log.
      return fail(
        'INTERNAL_ERROR',
        `Poolwise met a fault of its own: ${String(error)}. What was saved before is safe.`,
      );
    } finally {
      if (closed) folder.close();
    }
  }

  const dispatch: Service['dispatch'] = (name, input, options) =>
    answer((context) => perform(name, input, context), options);

  return {
    dataDirectory: folder.directory,
    dispatch,
    call: dispatch as Service['call'],
    backUpTo: (out) =>
      answer(({ runJob }) => onDatabase(folder, () => runJob('writeBackupTo', { directory: folder.directory, out }))),
    restoreFrom: (path) => answer((context) => restore({ name: path, path }, context)),
    findGoodBackup: () => answer(({ runJob }) => runJob('findGoodBackup', { directory: folder.directory })),
    writeExport: (path, bytes) =>
      isStoreFile(folder.directory, path)
        ? fail('FILE_UNWRITABLE', `${path} could not be written: it is the database, or one of its backups.`)
        : writeFileWhole(path, bytes),
    finishDailyBackup: () => dailyBackup.finish().then(() => dailyBackup.problem),
    close(): void {
      closed = true;
      dailyBackup.stop();
      jobs.close();
      folder.close();
    },
  };
}
