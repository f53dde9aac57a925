import type { Progress } from '../../core/progress.ts';
import { cancelled } from './failures.ts';
import { runTask } from './run-task.ts';
import type { JobOptions, JobRunner, TaskName, TaskResult } from './runner.ts';

/** Runs tasks in the caller's own process, for the command line. A cancel takes hold at the next progress report. */
export function inProcessJobs(): JobRunner {
  const closing = new AbortController();
  return {
    async run<Name extends TaskName>(name: Name, input: unknown, options: JobOptions = {}): Promise<TaskResult<Name>> {
      const signal = AbortSignal.any(options.signal ? [closing.signal, options.signal] : [closing.signal]);
      // Loaded late, so that a command which runs no job does not pay for the tasks' libraries.
      const { tasks } = await import('./tasks/index.ts');
      if (signal.aborted) return cancelled();
      const result = await runTask(tasks, name, input, (progress: Progress) => {
        signal.throwIfAborted();
        options.onProgress?.(progress);
      });
      return signal.aborted ? cancelled() : (result as TaskResult<Name>);
    },
    close: () => closing.abort(),
  };
}
