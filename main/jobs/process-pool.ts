import type { ReportProgress } from '../../core/progress.ts';
import type { Result } from '../../core/result.ts';
import { cancelled, jobFailed } from './failures.ts';
import type { JobMessage, JobProcess, JobRequest, StartJobProcess } from './messages.ts';
import type { JobOptions, JobRunner, TaskName, TaskResult } from './runner.ts';

/** More than a small computer has cores, so that a decoding need not wait behind a plan and a forecast. */
export const MAX_RUNNING_JOBS = 4;
const MAX_IDLE_PROCESSES = 2;

/**
 * A kernel cannot hear a cancel, so its process is killed. It first gets this long to finish unheeded: a moving
 * slider cancels many short jobs, and a warm process is worth more than the time that they have left.
 */
const CANCEL_GRACE_MS = 300;

interface Job {
  request: JobRequest;
  onProgress: ReportProgress;
  /** Only the first call counts. */
  settle(result: Result<unknown>): void;
}

/** Runs each job in a child process, of which a spare is always warm. */
export class ProcessPool implements JobRunner {
  private readonly startProcess: StartJobProcess;
  private readonly queue: Job[] = [];
  /** The one that worked last is at the end, and is used first: its code is compiled. */
  private readonly idle: JobProcess[] = [];
  private readonly running = new Map<JobProcess, Job>();
  private closed = false;

  constructor(startProcess: StartJobProcess) {
    this.startProcess = startProcess;
    this.keepSpare();
  }

  run<Name extends TaskName>(name: Name, input: unknown, options: JobOptions = {}): Promise<TaskResult<Name>> {
    const { signal, onProgress } = options;
    if (this.closed || signal?.aborted) return Promise.resolve(cancelled());
    return new Promise((resolve) => {
      let settled = false;
      const cancel = (): void => this.cancel(job);
      const job: Job = {
        request: { name, input },
        onProgress: (progress) => settled || onProgress?.(progress),
        settle(result) {
          settled = true;
          signal?.removeEventListener('abort', cancel);
          resolve(result as TaskResult<Name>);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.queue.push(job);
      this.startQueued();
    });
  }

  close(): void {
    this.closed = true;
    for (const job of [...this.queue.splice(0), ...this.running.values()]) job.settle(cancelled());
    for (const child of [...this.idle.splice(0), ...this.running.keys()]) child.kill();
    this.running.clear();
  }

  private start(): JobProcess {
    const child = this.startProcess({
      onMessage: (message) => this.receive(child, message),
      onExit: () => this.forget(child),
    });
    return child;
  }

  private keepSpare(): void {
    try {
      if (this.idle.length === 0) this.idle.push(this.start());
    } catch {
      // The job that would have used the spare reports why no process can start.
    }
  }

  private startQueued(): void {
    while (this.running.size < MAX_RUNNING_JOBS) {
      const job = this.queue.shift();
      if (!job) return;
      let child: JobProcess | undefined;
      try {
        child = this.idle.pop() ?? this.start();
        child.send(job.request);
        this.running.set(child, job);
      } catch (error) {
        child?.kill();
        job.settle(jobFailed(String(error)));
      }
      this.keepSpare();
    }
  }

  private receive(child: JobProcess, message: JobMessage): void {
    const job = this.running.get(child);
    if (!job) return;
    if ('progress' in message) return job.onProgress(message.progress);
    this.running.delete(child);
    if (message.reusable) this.idle.push(child);
    else child.kill();
    if (this.idle.length > MAX_IDLE_PROCESSES) this.idle.shift()?.kill();
    job.settle(message.result);
    this.startQueued();
  }

  /** Only a result means success: Electron reports a killed process as having exited with 0. */
  private forget(child: JobProcess): void {
    if (this.idle.includes(child)) this.idle.splice(this.idle.indexOf(child), 1);
    this.running.get(child)?.settle(jobFailed('its process stopped unexpectedly, perhaps for lack of memory'));
    this.running.delete(child);
    this.startQueued();
  }

  private cancel(job: Job): void {
    job.settle(cancelled());
    if (this.queue.includes(job)) this.queue.splice(this.queue.indexOf(job), 1);
    setTimeout(() => {
      for (const [child, current] of this.running) {
        if (current !== job) continue;
        child.kill();
        this.forget(child);
      }
    }, CANCEL_GRACE_MS).unref();
  }
}
