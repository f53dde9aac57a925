import type { InputFile, OutputFile } from '../../../core/formats/files.ts';
import type { ReportProgress } from '../../../core/progress.ts';
import type { Result } from '../../../core/result.ts';
import type { AuditQuery, AuditRow } from '../../store/audit.ts';
import { databasePath, type BackupFile, type Occasion } from '../../store/backup-files.ts';
import { attempt } from '../../store/faults.ts';
import type { BackupSource, KeptAs } from '../../store/restore.ts';
import type { VerifyOptions, VerifyReport } from '../../store/verify.ts';

interface InFolder {
  directory: string;
}

/** Work on the whole database. Each task has a connection of its own, so the service stays free. */
export const recordTasks = {
  async verify(
    { path, ...options }: { path: string } & VerifyOptions,
    report: ReportProgress,
  ): Promise<Result<VerifyReport>> {
    const { verifyDatabase } = await import('../../store/verify.ts');
    return attempt(path, () => verifyDatabase(path, options, report));
  },

  async searchAudit({ path, ...query }: { path: string } & AuditQuery): Promise<Result<AuditRow[]>> {
    const { searchAudit } = await import('../../store/audit-search.ts');
    return attempt(path, () => searchAudit(path, query));
  },

  async exportAudit({ path, ...query }: { path: string } & AuditQuery): Promise<Result<OutputFile>> {
    const { exportAudit } = await import('../../store/audit-search.ts');
    return attempt(path, () => exportAudit(path, query));
  },

  async makeBackup(input: InFolder & { occasion: Occasion }, report: ReportProgress): Promise<Result<BackupFile>> {
    const { makeBackup } = await import('../../store/backup.ts');
    return attempt(databasePath(input.directory), () => makeBackup(input.directory, input.occasion, report));
  },

  async writeBackupTo(
    { directory, out }: InFolder & { out: string },
    report: ReportProgress,
  ): Promise<Result<BackupFile>> {
    const { writeBackupTo } = await import('../../store/backup.ts');
    return attempt(databasePath(directory), () => writeBackupTo(directory, out, report), out);
  },

  async exportBackup({ directory }: InFolder, report: ReportProgress): Promise<Result<OutputFile>> {
    const { exportedBackupName, readBackupBytes } = await import('../../store/backup.ts');
    return attempt(databasePath(directory), () => ({
      name: exportedBackupName(),
      mediaType: 'application/vnd.sqlite3',
      bytes: readBackupBytes(directory, report),
      warnings: [],
    }));
  },

  async findGoodBackup({ directory }: InFolder): Promise<Result<BackupFile | null>> {
    const { lastGoodBackup } = await import('../../store/backup.ts');
    return attempt(databasePath(directory), () => lastGoodBackup(directory));
  },

  async restoreBackup(input: InFolder & { source: BackupSource }, report: ReportProgress): Promise<Result<KeptAs>> {
    const { restoreBackup } = await import('../../store/restore.ts');
    return attempt(databasePath(input.directory), () => restoreBackup(input.directory, input.source, report));
  },

  async packRunFile(run: unknown): Promise<Result<Uint8Array>> {
    return (await import('../../store/run-file.ts')).packRunFile(run);
  },

  async unpackRunFile(file: InputFile): Promise<Result<unknown>> {
    return (await import('../../store/run-file.ts')).unpackRunFile(file);
  },
};
