import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { CLI_ENTRY } from './cli.ts';

/** Starts `poolwise serve` in a process of its own. */
export function startHost(dataDirectory: string, { port = 0, command = [process.execPath, CLI_ENTRY] } = {}) {
  return startProgram([...command, 'serve', '--data', dataDirectory, '--port', String(port)]);
}

/** Starts a program that serves the app, and waits for the address that it prints. */
export async function startProgram([program, ...args]: string[]) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  const exited = once(child, 'close');
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exited.then(() => [null])]);
  if (address === null) throw new Error(`poolwise serve did not start: ${log}`);
  return {
    address: address as string,
    pid: child.pid!,
    /** All that it has printed. */
    log: () => log,
    /** Gives its exit code, or the signal that ended it. */
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      const [code, endedBy] = await exited;
      return (code ?? endedBy) as number | string;
    },
  };
}
