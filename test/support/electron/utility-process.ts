import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { observed } from './state.ts';

const PARENT_PORT = new URL('./parent-port.ts', import.meta.url).href;

/** A real forked process, with the manners of Electron's utility process. */
class UtilityProcess extends EventEmitter {
  #child: ChildProcess;
  #running = false;
  #killed = false;

  constructor(entry: string, args: string[]) {
    super();
    const child = fork(entry, args, { serialization: 'advanced', execArgv: ['--import', PARENT_PORT] });
    this.#child = child;
    child.on('message', (message) => this.emit('message', structuredClone(message)));
    child.on('spawn', () => {
      this.#running = true;
      observed.jobPids.push(child.pid!);
      this.emit('spawn');
    });
    child.on('exit', (code) => {
      this.#running = false;
      observed.jobPids = observed.jobPids.filter((pid) => pid !== child.pid);
      this.emit('exit', this.#killed ? 0 : (code ?? 0));
    });
  }

  postMessage(message: unknown) {
    // A message to a process that has ended is dropped without a word.
    this.#child.send(structuredClone(message) as object, () => {});
  }

  kill() {
    this.#killed = this.#running && this.#child.kill();
    return this.#killed;
  }
}

export const utilityProcess = {
  fork(entry: string, args: string[]) {
    if (!observed.ready) throw new Error('utilityProcess cannot be created before app is ready');
    return new UtilityProcess(entry, args);
  },
};
