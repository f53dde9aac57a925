import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { builtPath } from '../../assets.ts';
import { startBrowserHost } from '../../browser/host.ts';
import { forkedJobs } from '../../jobs/forked.ts';
import { endWithHost } from '../../jobs/watchdog.ts';
import { createService, defaultDataDirectory } from '../../service/service.ts';
import { orRefuse, refuse } from '../bad-input.ts';
import { globalFlagsOf, parseCount } from '../flags.ts';
import { printJson } from '../io.ts';

/** The browser keeps preferences by port, so the same one is taken whenever it is free. */
const USUAL_PORT = 7665;
const ANY_PORT = 0;
const LAST_PORT = 65_535;

async function serve({ port }: { port?: number }, command: Command): Promise<void> {
  const { json, data } = globalFlagsOf(command);
  if (port !== undefined && port > LAST_PORT) refuse('BAD_FLAG', `--port must be at most ${LAST_PORT}, not ${port}.`);
  if (!existsSync(builtPath('renderer/index.html'))) throw new Error('the app is not built; run "npm run build"');
  // A launcher that is killed cannot pass that on, and would leave the app open with nobody to stop it.
  if (Number(process.env.POOLWISE_LAUNCHER) === process.ppid) endWithHost(process.ppid);

  const service = createService({ dataDirectory: data ?? defaultDataDirectory(), jobs: forkedJobs() });
  try {
    const options = { service, bundleDirectory: builtPath('renderer') };
    let started = await startBrowserHost({ ...options, port: port ?? USUAL_PORT });
    if (!started.ok && port === undefined) started = await startBrowserHost({ ...options, port: ANY_PORT });
    const host = orRefuse(started);
    const stopped = new Promise((stop) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((name) => process.on(name, stop)));
    if (json) printJson({ address: host.address });
    else process.stdout.write(`${host.address}\n`);
    process.stderr.write('Poolwise is running. Open that address in a browser on this computer; Ctrl+C stops it.\n');
    await stopped;
    host.close();
  } finally {
    service.close();
  }
}

export function define(command: Command): void {
  command.option('--port <P>', `the port on 127.0.0.1 (default: ${USUAL_PORT}, or any free one)`, parseCount);
  command.action(serve);
}
