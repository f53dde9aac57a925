import type { Progress } from '../../core/progress.ts';
import type { Result } from '../../core/result.ts';
import type { Tasks } from './tasks/index.ts';

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>> | Result<never>;

export interface JobOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Runs tasks. A job never rejects: it gives `CANCELLED` if aborted, and `JOB_FAILED` if it throws or dies. */
export interface JobRunner {
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options?: JobOptions): Promise<TaskResult<Name>>;
  /** Ends every job. */
  close(): void;
}
