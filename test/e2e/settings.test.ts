import Sqlite from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';
import { tamper } from '../support/service.ts';

let app: App;
beforeAll(async () => void (app = await startApp()));
afterAll(() => app.close());

const press = (name: string) => app.page.getByRole('button', { name, exact: true }).first().click();
const follow = (name: string) => app.page.getByRole('link', { name, exact: true }).click();
const see = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
const databasePath = () => join(app.dataDirectory, 'poolwise.db');
const runNames = async () => (await app.call('listRuns', { limit: 10 })).runs.map(({ name }) => name);

async function restoreFrom(file: string | { name: string; mimeType: string; buffer: Buffer }) {
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), press('Restore from a file…')]);
  await chooser.setFiles(file);
  await press('Restore backup');
}

/** Does something to the data folder while no program has it open. */
async function whileClosed(change: () => void) {
  await app.page.goto('about:blank');
  await app.host.stop();
  change();
  await app.restart();
  await app.open('#/settings/backups');
}

it('saves the laboratory, its operators and the appearance as they are entered', async () => {
  const { page } = app;
  await app.open('#/settings');
  await page.getByLabel('New operator').fill('Opérateur <b>A</b>');
  await page.getByLabel('Laboratory name').fill(' Test Laboratory ');
  await page.getByLabel('Address').fill('1 Quay Road\nPortsmouth');
  await press('Add operator');
  await see(/^Working now/);
  await page.getByLabel('New operator').fill('Operator B');
  await page.keyboard.press('Enter');
  await page.getByRole('radio', { name: 'Operator B' }).check();
  await follow('Operator B');
  expect(await app.call('getSettings', {})).toMatchObject({
    laboratory: { name: 'Test Laboratory', address: '1 Quay Road\nPortsmouth' },
    operators: ['Opérateur <b>A</b>', 'Operator B'],
    currentOperator: 'Operator B',
  });
  expect(await axeViolations(page)).toEqual([]);

  await press('Remove Operator B');
  await press('Remove operator');
  await see('Choose operator');
  await page.getByRole('radio', { name: 'Dark' }).check();
  await page.reload();
  await page.locator('html[data-theme=dark]').waitFor();
  await page.getByRole('radio', { name: 'As the system' }).check();
});

it('searches, pages and exports the audit trail', async () => {
  const { page } = app;
  let run = await app.call('createRun', { name: 'Monday' });
  for (let count = 1; count <= 50; count++) {
    const edit = { kind: 'rename', name: count < 50 ? `Name ${count}` : 'Monday' } as const;
    run = await app.call('editRun', { runId: run.id, revision: run.revision, edit });
  }
  await follow('Audit trail');
  await press('Show older entries');
  await see('Create the database');
  await page.getByRole('searchbox').fill('QUAY');
  await see('1 entry with "QUAY"');
  const file = await app.download(() => press('Export the matches'));
  expect(parse(file.bytes, { bom: true, columns: true })).toMatchObject([{ action: 'Change the settings' }]);
  await press('Change the settings');
  await page.getByRole('dialog').getByText('Portsmouth').waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.press('Escape');
});

it('checks the records, and restores a backup from the list or from a file', async () => {
  await follow('Backups and checks');
  await press('Check now');
  await see('The records are intact.');
  await press('Back up now');
  await see('by hand');
  await app.call('createRun', { name: 'Tuesday' });
  const exported = await app.download(() => press('Export a backup'));
  expect(await axeViolations(app.page)).toEqual([]);

  await press('Restore…');
  await press('Restore backup');
  await see('Restored the backup of');
  expect(await runNames()).toEqual(['Monday']);
  await restoreFrom({ name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('not a database') });
  await see('notes.txt cannot be restored, and nothing was changed.');
  await restoreFrom(exported.path);
  await see(`Restored ${exported.name}`);
  expect(await runNames()).toEqual(['Tuesday', 'Monday']);

  await press('Back up now');
  await app.page.getByText('by hand').nth(1).waitFor();
  tamper(databasePath(), "UPDATE audit SET operator = 'Somebody else' WHERE sequence = 4");
  await press('Check now');
  await see('The records failed the check.');
});

it('leads from a newer database, left untouched, to the last good backup', async () => {
  await whileClosed(() => {
    const database = new Sqlite(databasePath());
    database.pragma('user_version = 999');
    database.close();
  });
  await see('The database needs a newer Poolwise');
  renameSync(databasePath(), join(app.dataDirectory, 'newer.db'));
  await press('Try again');
  await see('has just passed its check');
  expect(await axeViolations(app.page)).toEqual([]);
  await press('Restore this backup…');
  await press('Restore backup');
  await see('Restored the backup of');
  expect(await runNames()).toEqual(['Tuesday', 'Monday']);
});

it('sets a damaged database aside when there is no backup', async () => {
  const garbage = 'not a database '.repeat(500);
  await whileClosed(() => {
    writeFileSync(databasePath(), garbage);
    rmSync(join(app.dataDirectory, 'backups'), { recursive: true });
  });
  await press('Start with an empty database…');
  await press('Start afresh');
  await see('No backup yet');
  const aside = readdirSync(app.dataDirectory).find((name) => name.startsWith('damaged-'))!;
  expect(readFileSync(join(app.dataDirectory, aside, 'poolwise.db'), 'utf8')).toBe(garbage);
  expect(app.consoleErrors).toEqual([]);
  expect(app.foreignRequests).toEqual([]);
});
