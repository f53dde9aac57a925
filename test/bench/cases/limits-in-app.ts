/** From choosing a file in Chromium to its refusal on screen. The page is the same in both hosts. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtPath } from '../../../main/assets.ts';
import { ensureBuilt } from '../../../main/tooling/parts.ts';
import { startApp } from '../../support/app.ts';
import { userOf } from '../../support/run-screen.ts';
import { FILES_PAST_LIMITS } from '../files-past-limits.ts';
import type { Measurement } from '../measurement.ts';
import { measurementsOf, timeRefusal, type TimedRefusal } from '../refusals.ts';

async function refuseInApp(name: string, limit: string, path: string) {
  const app = await startApp({ command: [process.execPath, builtPath('main/cli.js')] });
  try {
    const { page } = app;
    // Playwright takes a moment to start listening, which a key press would not wait for.
    const chosen = page.waitForEvent('filechooser');
    await userOf(app).startRun('Past a limit');
    await page.keyboard.press('Control+o');
    const chooser = await chosen;
    return await timeRefusal(name, limit, async () => {
      await chooser.setFiles(path);
      const said = await page.waitForFunction(() => /input\.csv[:,] .*/.exec(document.body.innerText)?.[0], null, {
        polling: 20,
      });
      return String(await said.jsonValue());
    });
  } finally {
    await app.close();
  }
}

export async function measure(): Promise<Measurement[]> {
  await ensureBuilt();
  const folder = mkdtempSync(join(tmpdir(), 'poolwise-limits-'));
  const path = join(folder, 'input.csv');
  const refusals: TimedRefusal[] = [];
  try {
    for (const [name, , limit, write] of FILES_PAST_LIMITS) {
      write(path);
      refusals.push(await refuseInApp(name, limit, path));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return measurementsOf(refusals);
}
