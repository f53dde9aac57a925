import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { App } from './app.ts';

export type Row = Record<string, string>;

export function csvRows(bytes: Uint8Array | string): Row[] {
  return parse(Buffer.from(bytes), { columns: true, bom: true });
}

export function fileAt(path: string) {
  return { name: basename(path), text: readFileSync(path, 'utf8') };
}

/** What a user does on the screens of a run, in the words that they see there. */
export function userOf(app: App) {
  const { page } = app;
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).first();
  const see = (text: string | RegExp) => page.getByText(text).first().waitFor();
  const saved = () => page.getByText('Saved', { exact: true }).waitFor();
  return {
    button,
    see,
    saved,
    press: (name: string | RegExp) => button(name).click(),
    /** The row of a specimen in the table of results. */
    resultOf: (id: string) => page.getByRole('region', { name: 'Results' }).getByRole('row', { name: id }),

    async step(name: string) {
      const steps = page.getByRole('navigation', { name: 'Steps of the run' });
      await steps.getByRole('link', { name: new RegExp(`^${name}`) }).click();
    },

    async startRun(name: string) {
      await app.open('#/runs');
      await button('New run').click();
      await page.getByLabel('Run name').fill(name);
      await button('Start run').click();
      await see('No specimens yet');
    },

    async choose(buttonName: string, { name, text }: { name: string; text: string }) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(buttonName).click()]);
      await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    },

    async drop(...files: { name: string; text: string }[]) {
      await page.evaluate(`{
        const dataTransfer = new DataTransfer();
        for (const { name, text } of ${JSON.stringify(files)}) dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }`);
    },

    /** The run on screen, as it is stored. */
    stored: () => app.call('getRun', { runId: new URL(page.url()).hash.split('/')[2] }),
  };
}
