/** `npm start [-- FLAGS of poolwise serve]`: opens Electron, or else says why not and starts the browser host. */
import { builtPath } from '../assets.ts';
import { endLike, runAttached } from '../launcher/runtime.js';
import { downloadElectron, findElectron, hasDisplay } from './electron-binary.ts';
import { ensureBuilt } from './parts.ts';
import { PROJECT } from './project.ts';

/** A failure sooner than this is one to start: a missing library, or a sandbox that the system forbids. */
const START_UP_MS = 10_000;

const serveFlags = process.argv.slice(2);

/** Returns only if Electron cannot be used, with the reason. */
async function runElectron(): Promise<string> {
  if (serveFlags.length > 0) return 'Those flags are for the browser host';
  if (!hasDisplay()) return 'There is no display for Electron';
  const electron = findElectron() ?? downloadElectron();
  if (!electron) return "Electron's binary could not be downloaded";
  // An editor's terminal may set this, and Electron would then be plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  const startedMs = performance.now();
  const ending = await runAttached(electron, [PROJECT]);
  if (ending.code === 0 || ending.interrupted || performance.now() - startedMs > START_UP_MS) endLike(ending);
  return 'Electron could not start';
}

await ensureBuilt();
console.error(`${await runElectron()}, so Poolwise is served to your browser instead.`);
endLike(await runAttached(process.execPath, [builtPath('main/cli.js'), 'serve', ...serveFlags]));
