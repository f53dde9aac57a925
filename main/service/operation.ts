import type { ZodType } from 'zod';
import type { ReportProgress } from '../../core/progress.ts';
import type { Result } from '../../core/result.ts';
import type { JobRunner, TaskInput, TaskName, TaskResult } from '../jobs/runner.ts';
import type { DataFolder } from '../store/data-folder.ts';
import type { Reply } from './api/index.ts';
import type { Run, StoredDecoding } from './api/runs.ts';
import type { DailyBackup } from './daily-backup.ts';

export type DecodedRun = Run & { decoded: StoredDecoding };

/** What a handler has to work with, for the length of one call. */
export interface OperationContext {
  jobs: JobRunner;
  onProgress: ReportProgress;
  signal: AbortSignal;
  /** Runs a task with this call's progress and signal. */
  runJob<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>>;
  /** The run's content is shared with later calls, so it must not be changed in place. */
  loadRun(runId: string): Result<Run>;
  /** The same, but gives `NOT_DECODED` or `STALE_DECODING` unless the run has a fresh decoding. */
  loadDecodedRun(runId: string): Result<DecodedRun>;
  folder: DataFolder;
  dailyBackup: DailyBackup;
}

export interface Operation<Input, Output> {
  /** Types vanish at run time, and a transport may deliver anything. The parts are in schemas/. */
  input: ZodType<Input>;
  handle(input: Input, context: OperationContext): Reply<Output> | Promise<Reply<Output>>;
}

/** The implementation of a part of the service's `Api`. */
export type Operations<Part> = {
  [Name in keyof Part]: Part[Name] extends (input: infer Input) => infer Output ? Operation<Input, Output> : never;
};
