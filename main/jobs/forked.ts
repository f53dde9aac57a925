import { fork } from 'node:child_process';
import { jobEntryPath } from '../assets.ts';
import type { JobMessage } from './messages.ts';
import { ProcessPool } from './process-pool.ts';
import type { JobRunner } from './runner.ts';

/** Runs tasks in forked processes, for the browser host. */
export function forkedJobs(entryPath: string = jobEntryPath()): JobRunner {
  return new ProcessPool(({ onMessage, onExit }) => {
    const child = fork(entryPath, [String(process.pid)], {
      serialization: 'advanced',
      execArgv: [],
      // What a dying job prints may quote patient data.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const kill = (): void => void child.kill('SIGKILL');
    child.on('message', (message) => onMessage(message as JobMessage));
    child.on('exit', onExit);
    child.on('error', () => {
      kill();
      onExit();
    });
    return { send: (request) => void child.send(request), kill };
  });
}
