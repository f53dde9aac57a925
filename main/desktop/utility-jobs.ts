import { utilityProcess } from 'electron';
import { jobEntryPath } from '../assets.ts';
import { ProcessPool } from '../jobs/process-pool.ts';
import type { JobRunner } from '../jobs/runner.ts';

/** Runs tasks in utility processes. Only after `ready`. */
export function utilityJobs(): JobRunner {
  return new ProcessPool(({ onMessage, onExit }) => {
    const child = utilityProcess.fork(jobEntryPath(), [String(process.pid)], {
      serviceName: 'Poolwise job',
      stdio: 'ignore',
    });
    child.on('message', onMessage);
    child.on('exit', onExit);
    // An 'exit' follows; without a listener this event would be thrown.
    child.on('error', () => null);
    return {
      send: (request) => child.postMessage(request),
      kill() {
        // Before 'spawn', a kill does nothing.
        if (!child.kill()) child.once('spawn', () => child.kill());
      },
    };
  });
}
