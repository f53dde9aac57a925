/** The child's side of a job. */
import type { ReportProgress } from '../../core/progress.ts';
import { jobFailed } from './failures.ts';
import type { JobMessage, JobRequest } from './messages.ts';
import { runTask, type TaskTable } from './run-task.ts';
import { endWithHost } from './watchdog.ts';

const PROGRESS_INTERVAL_MS = 50;
const MAX_REUSED_BYTES = 512 * 2 ** 20;

interface Host {
  post(message: JobMessage): void;
  listen(onRequest: (request: JobRequest) => void): void;
}

/** Electron's `process.parentPort`. */
interface ParentPort {
  postMessage(message: JobMessage): void;
  on(event: 'message', listener: (event: { data: JobRequest }) => void): void;
}

function connect(): Host {
  const { parentPort } = process as { parentPort?: ParentPort };
  return parentPort
    ? {
        post: (message) => parentPort.postMessage(message),
        listen: (onRequest) => parentPort.on('message', ({ data }) => onRequest(data)),
      }
    : { post: (message) => process.send?.(message), listen: (onRequest) => process.on('message', onRequest) };
}

/** Thins out reports that only move the bar. A new stage and early results always pass. */
function progressTo(host: Host): ReportProgress {
  let last = { atMs: -Infinity, stage: '' };
  return (progress) => {
    const atMs = performance.now();
    const isNews = progress.partial !== undefined || progress.stage !== last.stage;
    if (!isNews && atMs - last.atMs < PROGRESS_INTERVAL_MS) return;
    last = { atMs, stage: progress.stage };
    host.post({ progress });
  };
}

/** Does the jobs that the host sends. The process's one argument is the host's process id. */
export function serveJobs(table: TaskTable): void {
  const host = connect();
  const giveUp = (error: unknown): void => host.post({ result: jobFailed(String(error)), reusable: false });
  // In a utility process a stray rejection only warns, and the job would hang.
  process.on('unhandledRejection', giveUp);
  process.on('uncaughtException', giveUp);
  host.listen(async ({ name, input }) => {
    const result = await runTask(table, name, input, progressTo(host));
    host.post({ result, reusable: process.memoryUsage.rss() < MAX_REUSED_BYTES });
  });
  endWithHost(Number(process.argv.at(-1)));
}
