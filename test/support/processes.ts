import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** A process that has ended but is not yet reaped does not count. */
export function isRunning(pid: number) {
  if (process.platform !== 'linux')
    return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'state=', '-p', `${pid}`]).stdout.toString());
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** For `expect.poll`: a busy machine may take long to end a process. */
export const PATIENTLY = { timeout: 30_000 };
