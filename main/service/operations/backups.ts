import { z } from 'zod';
import { fail, ok, type Result } from '../../../core/result.ts';
import { backupPath, listBackups } from '../../store/backup-files.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { attempt } from '../../store/faults.ts';
import { startAfresh, type BackupSource, type KeptAs } from '../../store/restore.ts';
import { PROGRAM_VERSION } from '../../version.ts';
import type { Backup, RecordsApi } from '../api/records.ts';
import type { OperationContext, Operations } from '../operation.ts';
import { noInput, textSchema } from '../schemas/basics.ts';
import { inputFileSchema } from '../schemas/files.ts';

function backupsIn({ directory, path }: DataFolder): Result<Backup[]> {
  return attempt(path, () => listBackups(directory));
}

/** Opens the database, creating or migrating it, for a job that reads it; and remembers any fault that the job meets. */
export async function onDatabase<T>(folder: DataFolder, job: () => Promise<Result<T>>): Promise<Result<T>> {
  const opened = folder.read(() => ok(null));
  if (!opened.ok) return opened;
  const result = await job();
  if (!result.ok && result.problems[0].code === 'DATABASE_DAMAGED') folder.notice(result.problems[0]);
  return result;
}

/** It cannot be cancelled: an answer of "cancelled" might come after the database had been replaced. */
export async function restore(source: BackupSource, context: OperationContext): Promise<Result<KeptAs>> {
  const { folder, jobs, onProgress, dailyBackup } = context;
  await dailyBackup.finish();
  folder.close();
  const restored = await jobs.run('restoreBackup', { directory: folder.directory, source }, { onProgress });
  folder.close();
  if (restored.ok) dailyBackup.problem = undefined;
  return restored;
}

function sourceOfName(folder: DataFolder, name: string): Result<BackupSource> {
  const backups = backupsIn(folder);
  if (!backups.ok) return backups;
  if (!backups.value.some((backup) => backup.name === name)) return fail('UNKNOWN_BACKUP', 'There is no such backup.');
  return ok({ name, path: backupPath(folder.directory, name) });
}

export const backupOperations: Operations<
  Pick<RecordsApi, 'getStatus' | 'listBackups' | 'makeBackup' | 'exportBackup' | 'restoreBackup' | 'startAfresh'>
> = {
  getStatus: {
    input: noInput,
    async handle(_input, { folder, runJob, dailyBackup }) {
      const { directory } = folder;
      const problem = folder.problem();
      if (!problem) dailyBackup.consider();
      const listed = backupsIn(folder);
      const newest = (listed.ok && listed.value[0]) || null;
      const isDamaged = problem?.code === 'DATABASE_DAMAGED';
      const good = newest && isDamaged ? await runJob('findGoodBackup', { directory }) : ok(newest);
      return ok({
        version: PROGRAM_VERSION,
        dataDirectory: directory,
        problem,
        lastGoodBackup: good.ok ? good.value : null,
        ...(dailyBackup.problem && { backupProblem: dailyBackup.problem }),
      });
    },
  },
  listBackups: {
    input: noInput,
    handle: (_input, { folder }) => backupsIn(folder),
  },
  makeBackup: {
    input: noInput,
    handle: (_input, { folder, runJob }) =>
      onDatabase(folder, () => runJob('makeBackup', { directory: folder.directory, occasion: 'by-hand' })),
  },
  exportBackup: {
    input: noInput,
    handle: (_input, { folder, runJob }) =>
      onDatabase(folder, () => runJob('exportBackup', { directory: folder.directory })),
  },
  restoreBackup: {
    input: z.union([z.object({ name: textSchema }), z.object({ file: inputFileSchema })]),
    async handle(input, context) {
      const source = 'file' in input ? ok(input.file) : sourceOfName(context.folder, input.name);
      const restored = source.ok ? await restore(source.value, context) : source;
      return restored.ok ? ok(null) : restored;
    },
  },
  startAfresh: {
    input: noInput,
    handle(_input, { folder }) {
      if (folder.problem()?.code !== 'DATABASE_DAMAGED') {
        return fail('NOT_DAMAGED', 'Only a damaged database can be set aside.');
      }
      folder.close();
      const started = attempt(folder.path, () => startAfresh(folder.directory));
      return started.ok ? ok(null) : started;
    },
  },
};
