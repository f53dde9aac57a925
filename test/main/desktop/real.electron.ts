/** Real Electron, driven by Playwright. Only `npm run test:electron` runs this, and only where the binary is. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type ElectronApplication } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { findElectron } from '../../../main/tooling/electron-binary.ts';
import { PROJECT } from '../../../main/tooling/project.ts';
import type { Call } from '../../support/host-client.ts';
import { doMainJob } from '../../support/main-job.ts';
import { valueOf } from '../../support/results.ts';
import { scratchFolder } from '../../support/scratch.ts';

async function launch(folder: string) {
  const app = await _electron.launch({
    executablePath: findElectron(),
    args: [PROJECT, `--user-data-dir=${join(folder, 'chromium')}`],
    env: { ...process.env, POOLWISE_DATA: join(folder, 'data') } as Record<string, string>,
  });
  const page = await app.firstWindow();
  await page.getByRole('navigation').first().waitFor();
  // Negative numbers, which the page's own calls never take.
  let callId = 0;
  const call: Call = async (name, input) =>
    valueOf(
      await page.evaluate(([id, name, input]) => window.poolwise!.call(id, name, input, () => {}), [
        --callId,
        name,
        input,
      ] as const),
    ) as never;
  return { app, page, call };
}

function chooseSavePath(app: ElectronApplication, path: string) {
  return app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, path);
}

it('does the main job in Electron, in a page that cannot reach Node', async () => {
  const folder = scratchFolder();
  let desktop = await launch(folder);
  onTestFinished(() => desktop.app.close());
  const pdf = await doMainJob(desktop.call, async () => {
    await desktop.app.close();
    desktop = await launch(folder);
    return desktop.call;
  });
  const { app, page } = desktop;

  await chooseSavePath(app, join(folder, pdf.name));
  expect(valueOf(await page.evaluate((file) => window.poolwise!.saveFile(file), pdf))).toBe(true);
  expect(readFileSync(join(folder, pdf.name)).equals(pdf.bytes)).toBe(true);

  expect(await page.evaluate('[typeof require, typeof process, location.protocol]')).toEqual([
    'undefined',
    'undefined',
    'poolwise:',
  ]);
  const services = await app.evaluate(({ app }) => app.getAppMetrics().map(({ name }) => name));
  expect(services).toContain('Poolwise job');
});
