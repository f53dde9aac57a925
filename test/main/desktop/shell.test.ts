/** The built main script, preload and job entry, against a double of Electron. Electron itself does not run here. */
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { MAX_FILE_BYTES } from '../../../core/limits.ts';
import type { Progress } from '../../../core/progress.ts';
import { ensureBuilt } from '../../../main/tooling/parts.ts';
import { PROGRAM_VERSION } from '../../../main/version.ts';
import { startDesktop, startMainProcess, type Desktop } from '../../support/electron/desktop.ts';
import { doMainJob, importMainJob } from '../../support/main-job.ts';
import { isRunning, PATIENTLY } from '../../support/processes.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { scratchFolder } from '../../support/scratch.ts';

const ignore = () => {};
const FILE = { name: 'S1.pdf', mediaType: 'application/pdf', bytes: Uint8Array.of(1, 2, 3), warnings: [] };

beforeAll(() => ensureBuilt());

describe('starting and stopping', () => {
  it('does the main job, and leaves no process behind', async () => {
    const data = scratchFolder();
    let desktop = await startDesktop(data);
    onTestFinished(async () => void (await desktop.kill()));
    const pdf = await doMainJob(desktop.call, async () => {
      const { jobPids } = await desktop.controls.observed();
      expect(jobPids).not.toEqual([]);
      expect(await desktop.quit()).toBe(0);
      await expect.poll(() => jobPids.filter(isRunning), PATIENTLY).toEqual([]);
      desktop = await startDesktop(data);
      return desktop.call;
    });

    const path = join(scratchFolder(), pdf.name);
    await desktop.controls.chooseSavePath(path);
    expect(valueOf(await desktop.bridge.saveFile(pdf))).toBe(true);
    expect(readFileSync(path).equals(pdf.bytes)).toBe(true);
    expect(desktop.errorBoxes).toEqual([]);
  });

  it('quits as a second instance, without touching the data', async () => {
    const data = join(scratchFolder(), 'data');
    expect(await startMainProcess(data, { env: { DOUBLE_SECOND_INSTANCE: '1' } }).exitCode).toBe(0);
    expect(existsSync(data)).toBe(false);
  });

  it('closes after a fault of its own, with a message and no stack trace', async () => {
    const desktop = await startDesktop(scratchFolder());
    await desktop.controls.throwUncaught('a bug');
    expect(await desktop.exitCode).toBe(1);
    await expect.poll(() => desktop.errorBoxes).toEqual([expect.stringContaining('a bug')]);
    expect(desktop.errorBoxes[0]).not.toMatch(/^\s+at /m);
  });
});

describe('the running shell', () => {
  const data = mkdtempSync(join(tmpdir(), 'poolwise-'));
  let desktop: Desktop;
  beforeAll(async () => void (desktop = await startDesktop(data)));
  afterAll(async () => {
    await desktop.kill();
    rmSync(data, { recursive: true, force: true });
  });

  it('shows a sandboxed window on its own secure scheme, with no spellchecker', async () => {
    expect(await desktop.controls.observed()).toMatchObject({
      visible: true,
      url: 'poolwise://app/',
      schemes: [{ scheme: 'poolwise', privileges: { standard: true, secure: true } }],
      spellCheckerLanguages: [],
      webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
    });
    expect(Object.keys(desktop.bridge).sort()).toEqual(['call', 'cancel', 'kind', 'onMenu', 'saveFile']);
  });

  it('serves its bundle under a content security policy, and nothing else', async () => {
    const page = await desktop.controls.fetch('poolwise://app/');
    expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'/);
    const script = /src="\.\/(.+?\.js)"/.exec(new TextDecoder().decode(page.bytes))![1];
    expect((await desktop.controls.fetch(`poolwise://app/${script}`)).headers['content-type']).toMatch(/javascript/);
    for (const url of ['poolwise://app/..%2Fmain%2Fcli.js', 'poolwise://other/index.html'])
      expect((await desktop.controls.fetch(url)).status).toBe(404);
  });

  it('denies other addresses, permissions, windows and navigation', async () => {
    const { controls } = desktop;
    for (const url of ['https://example.invalid/', 'ws://example.invalid/', 'file:///'])
      expect(await controls.isRequestCancelled(url)).toBe(true);
    expect(await controls.isRequestCancelled('poolwise://app/index.html')).toBe(false);
    expect(await controls.permissionAnswers('media')).toEqual([false, false]);
    expect(await controls.windowOpenAction()).toBe('deny');
    expect(await controls.isNavigationPrevented('file:///dropped.csv')).toBe(true);
  });

  it('answers only its own page', async () => {
    for (const url of ['https://app/', 'poolwise://other/', 'about:blank']) {
      const foreign = desktop.bridgeAt(url);
      expect(problemOf(await foreign.call(1, 'getStatus', {}, ignore)).code).toBe('FOREIGN_SENDER');
      expect(problemOf(await foreign.saveFile(FILE)).code).toBe('FOREIGN_SENDER');
    }
  });

  it('refuses a file past the limit in the preload, without sending it', async () => {
    const file = { name: 'big.csv', bytes: new Uint8Array(MAX_FILE_BYTES + 1) };
    // The main process would say that it has no such operation.
    expect(problemOf(await desktop.bridge.call(1, 'noSuchThing', { file }, ignore)).code).toBe('FILE_TOO_LARGE');
  });

  it('gives a failure as data, with its code', async () => {
    expect(problemOf(await desktop.bridge.call(1, 'noSuchThing', {}, ignore)).code).toBe('UNKNOWN_OPERATION');
  });

  it("passes on a job's progress, and its cancel", async () => {
    const version = await importMainJob(desktop.call);
    const cancelled = desktop.bridge.call(-1, 'decodeRun', version, ignore);
    desktop.bridge.cancel(-1);
    expect(problemOf(await cancelled).code).toBe('CANCELLED');

    const reports: Progress[] = [];
    valueOf(await desktop.bridge.call(-2, 'decodeRun', version, (progress) => reports.push(progress)));
    expect(reports[0]).toMatchObject({ fraction: expect.any(Number), stage: expect.any(String) });
  });

  it('reports a job whose process is killed, and lives on', async () => {
    const version = await importMainJob(desktop.call, 'Killed');
    // Frozen first, so that the job cannot finish before its process is killed.
    const { jobPids } = await desktop.controls.observed();
    for (const pid of jobPids) process.kill(pid, 'SIGSTOP');
    const reply = desktop.bridge.call(-3, 'decodeRun', version, ignore);
    await desktop.call('getStatus', {});
    for (const pid of jobPids) process.kill(pid, 'SIGKILL');
    expect(problemOf(await reply).code).toBe('JOB_FAILED');
    await expect
      .poll(async () => (await desktop.controls.observed()).jobPids.filter((pid) => jobPids.includes(pid)), PATIENTLY)
      .toEqual([]);
    expect((await desktop.call('decodeRun', version)).decoded).not.toBeNull();
  });

  it('saves where the user says, for their eyes only, and offers that folder next time', async () => {
    const folder = scratchFolder();
    await desktop.controls.chooseSavePath(join(folder, 'first.pdf'));
    expect(valueOf(await desktop.bridge.saveFile(FILE))).toBe(true);
    expect(statSync(join(folder, 'first.pdf')).mode & 0o077).toBe(0);

    await desktop.controls.chooseSavePath('');
    expect(valueOf(await desktop.bridge.saveFile({ ...FILE, name: 'ward 1/2.pdf' }))).toBe(false);
    expect((await desktop.controls.observed()).offeredPaths.at(-1)).toBe(join(folder, 'ward 1_2.pdf'));

    await desktop.controls.chooseSavePath(join(folder, 'gone', 'second.pdf'));
    expect(problemOf(await desktop.bridge.saveFile(FILE)).message).toMatch(/second\.pdf.*folder does not exist/);
    expect(readdirSync(folder)).toEqual(['first.pdf']);
  });

  it("sends the menu's shortcuts to the page, and offers neither Reload nor the developer tools", async () => {
    const received: unknown[][] = [];
    expect(desktop.bridge.onMenu((...args) => received.push(args))).toBeUndefined();
    for (const keys of ['CmdOrCtrl+N', 'CmdOrCtrl+Z', 'F1']) await desktop.controls.press(keys);
    expect(received).toEqual([['new-run'], ['undo'], ['manual']]);
    const roles = await desktop.controls.menuRoles();
    expect(roles).toEqual(expect.arrayContaining(['cut', 'copy', 'paste', 'quit']));
    expect(roles.join()).not.toMatch(/reload|devtools/i);
    expect((await desktop.controls.observed()).about).toMatchObject({ applicationVersion: PROGRAM_VERSION });
  });

  it('raises its window when it is started again', async () => {
    await desktop.controls.minimizeAndStartAgain();
    expect(await desktop.controls.observed()).toMatchObject({ minimized: false, focused: true });
  });

  it('reopens a page that has crashed', async () => {
    await desktop.controls.crashPage();
    await expect.poll(async () => (await desktop.controls.observed()).reloads).toBe(1);
  });
});
