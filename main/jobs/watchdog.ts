import { Worker } from 'node:worker_threads';

const WATCH_INTERVAL_MS = 250;
/** A thread would otherwise reserve 512 MB for its code, which is fatal under a cap on memory. */
const CODE_RANGE_MB = 16;

/** Signal 0 only asks whether a process exists. A dead host that nobody has reaped still does, but is no parent. */
const WATCHDOG = `
  const { hostPid, parentPid } = process.getBuiltinModule('node:worker_threads').workerData;
  function hostLives() {
    try {
      return process.kill(hostPid, 0) && process.ppid === parentPid;
    } catch {
      return false;
    }
  }
  setInterval(() => hostLives() || process.kill(process.pid, 'SIGKILL'), ${WATCH_INTERVAL_MS});
`;

/** Ends this process when its host dies. The watch has a thread of its own, as a busy kernel would notice nothing. */
export function endWithHost(hostPid: number): void {
  const watchdog = new Worker(WATCHDOG, {
    eval: true,
    execArgv: [],
    workerData: { hostPid, parentPid: process.ppid },
    resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB },
  });
  // Jobs are still done where no thread can start.
  watchdog.on('error', () => null).unref();
}
