/** `npm start` where Electron cannot be used. A shell script stands in for its binary, so nothing is downloaded. */
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { PROJECT } from '../../../main/tooling/project.ts';
import { startProgram } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';

afterEach(() => void vi.unstubAllEnvs());

it.runIf(process.platform === 'linux').each([
  ['', 'There is no display for Electron'],
  [':none', 'Electron could not start'],
])('with the display "%s", says why in one line and starts the browser host', async (display, reason) => {
  const folder = scratchFolder({ electron: '#!/bin/sh\nexit 127\n' });
  chmodSync(join(folder, 'electron'), 0o700);
  const env = { DISPLAY: display, WAYLAND_DISPLAY: '', ELECTRON_OVERRIDE_DIST_PATH: folder, POOLWISE_DATA: folder };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);

  const host = await startProgram([process.execPath, join(PROJECT, 'main/tooling/start.ts')]);
  onTestFinished(async () => void (await host.stop()));
  expect(await (await fetch(host.address)).text()).toContain('<title>Poolwise</title>');
  expect(await host.stop('SIGINT')).toBe(0);
  expect(host.log()).toContain(`${reason}, so Poolwise is served to your browser instead.\n`);
});
