/** Starts the built desktop app against the double: its main script in one process, its preload in this one. */
import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { builtPath } from '../../../main/assets.ts';
import type { HostBridge } from '../../../main/service/api/index.ts';
import { callsThrough } from '../host-client.ts';
import type { Controls } from './main-process.ts';

type RemoteControls = {
  [Name in keyof Controls]: (...args: Parameters<Controls[Name]>) => Promise<Awaited<ReturnType<Controls[Name]>>>;
};

export function startMainProcess(dataDirectory: string, { mainScript = builtPath('main/desktop.js'), env = {} } = {}) {
  const child = fork(new URL('./main-process.ts', import.meta.url), [mainScript], {
    serialization: 'advanced',
    execArgv: [],
    env: { ...process.env, POOLWISE_DATA: dataDirectory, ...env },
  });
  const events = new EventEmitter();
  const errorBoxes: string[] = [];
  events.on('errorBox', (text) => errorBoxes.push(text));
  child.on('message', ({ event, args }: { event: string; args: unknown[] }) => events.emit(event, ...args));
  const exitCode = once(child, 'exit').then(([code]) => code as number | null);

  async function eventOrExit(name: string) {
    const args = await Promise.race([once(events, name), exitCode.then(() => null)]);
    if (!args) throw new Error(`The main process has ended. ${errorBoxes.join('\n')}`);
    return args[0];
  }

  let lastId = 0;
  const remote =
    (name: string) =>
    async (...args: unknown[]) => {
      child.send({ id: ++lastId, name, args: structuredClone(args) });
      const { value, error } = await eventOrExit(`answer ${lastId}`);
      if (error) throw new Error(`Error invoking remote method: ${error}`);
      return structuredClone(value);
    };
  const controls = new Proxy({}, { get: (_, name: string) => remote(name) }) as RemoteControls;
  return {
    pid: child.pid!,
    controls,
    events,
    errorBoxes,
    exitCode,
    eventOrExit,
    kill: () => (child.kill('SIGKILL'), exitCode),
  };
}

/** Runs the preload as the sandbox would: as a plain script that can require nothing but `electron`. */
function loadPreload(path: string, frameUrl: string, { controls, events }: ReturnType<typeof startMainProcess>) {
  const exposed: Record<string, unknown> = {};
  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: (channel: string, ...args: unknown[]) => controls.invoke(frameUrl, channel, args),
    send: (channel: string, ...args: unknown[]) => void controls.send(frameUrl, channel, args),
  });
  events.on('ipc', (channel, ...args) => ipcRenderer.emit(channel, { sender: ipcRenderer }, ...args));
  const contextBridge = { exposeInMainWorld: (name: string, api: unknown) => (exposed[name] = api) };
  function require(name: string) {
    if (name !== 'electron') throw new Error(`module not found: ${name}`);
    return { contextBridge, ipcRenderer };
  }
  runInNewContext(readFileSync(path, 'utf8'), { require });
  return exposed.poolwise as HostBridge;
}

export type Desktop = Awaited<ReturnType<typeof startDesktop>>;

export async function startDesktop(...args: Parameters<typeof startMainProcess>) {
  const main = startMainProcess(...args);
  await main.eventOrExit('loaded');
  const { url, webPreferences } = await main.controls.observed();
  const bridgeAt = (frameUrl: string) => loadPreload(webPreferences.preload as string, frameUrl, main);
  const bridge = bridgeAt(url);
  return {
    ...main,
    /** `window.poolwise`. */
    bridge,
    /** The same, in a frame that shows another page. */
    bridgeAt,
    call: callsThrough(bridge),
    quit: () => main.controls.closeWindow().then(() => main.exitCode),
  };
}
