import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from '../../main/tooling/parts.ts';
import { launchChromium } from '../../main/tooling/chromium.ts';
import { callsTo, type Call } from './host-client.ts';
import { startHost } from './host.ts';

export interface AppOptions {
  /** By default a new folder, which `close` removes. */
  dataDirectory?: string;
  viewport?: { width: number; height: number };
  colorScheme?: 'light' | 'dark';
  deviceScaleFactor?: number;
  /** An installed `poolwise` to serve the app, in place of this checkout. */
  command?: string[];
}

export type App = Awaited<ReturnType<typeof startApp>>;

/** The browser host in a process of its own, and its page in Chromium. Needs no test runner; call `close` after. */
export async function startApp(options: AppOptions = {}) {
  const { viewport = { width: 1280, height: 720 }, colorScheme = 'light', deviceScaleFactor, command } = options;
  if (!command) await ensureBuilt(['renderer']);
  const scratch = mkdtempSync(join(tmpdir(), 'poolwise-app-'));
  const dataDirectory = options.dataDirectory ?? join(scratch, 'data');
  let host = await startHost(dataDirectory, { command });
  const browser = await launchChromium().catch(async (error) => {
    await host.stop();
    throw error;
  });
  const context = await browser.newContext({ viewport, colorScheme, deviceScaleFactor, locale: 'en-GB' });
  const page = await context.newPage();

  /** Errors on the console, and uncaught ones. */
  const consoleErrors: string[] = [];
  /** Requests to anything but the host. */
  const foreignRequests: string[] = [];
  const { origin, port } = new URL(host.address);
  context.on('console', (message) => message.type() === 'error' && consoleErrors.push(message.text()));
  context.on('weberror', (fault) => consoleErrors.push(String(fault.error().stack)));
  context.on('request', (request) => {
    const url = new URL(request.url());
    if (url.origin !== origin && url.protocol !== 'data:') foreignRequests.push(url.href);
  });
  await page.goto(host.address);

  return {
    page,
    dataDirectory,
    consoleErrors,
    foreignRequests,
    get host() {
      return host;
    },
    /** Calls the service behind the page's back, to set up or check what is stored. */
    call: ((name, input) => callsTo(host.address)(name, input)) as Call,
    /** Loads the page afresh at a route such as `#/plan`. */
    async open(hash = '') {
      await page.goto('about:blank');
      await page.goto(host.address + hash);
    },
    /** Kills the host without warning, starts it on the same data, and loads the same route. */
    async restart() {
      const { hash } = new URL(page.url());
      await page.goto('about:blank');
      await host.stop('SIGKILL');
      host = await startHost(dataDirectory, { command, port: Number(port) });
      await page.goto(host.address + hash);
    },
    /** The file that `trigger` makes the page save. */
    async download(trigger: () => Promise<unknown>) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      const name = download.suggestedFilename();
      const path = join(mkdtempSync(join(scratch, 'download-')), name);
      await download.saveAs(path);
      return { name, path, bytes: readFileSync(path) };
    },
    async close() {
      await browser.close();
      await host.stop();
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}
