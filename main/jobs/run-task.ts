import type { ReportProgress } from '../../core/progress.ts';
import type { Result } from '../../core/result.ts';
import { jobFailed } from './failures.ts';

/** Tasks by name. Each one's input was type-checked where the job was asked for. */
export type TaskTable = Record<string, (input: never, report: ReportProgress) => unknown>;

/** Never rejects: whatever a task throws becomes `JOB_FAILED`. */
export async function runTask(
  table: TaskTable,
  name: string,
  input: unknown,
  report: ReportProgress,
): Promise<Result<unknown>> {
  try {
    return (await table[name](input as never, report)) as Result<unknown>;
  } catch (error) {
    return jobFailed(String(error));
  }
}
